using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.Tests;

/// <summary>Events that are kept only by predicate, against those that are kept by row.</summary>
public class EventIndexerTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public void The_index_has_the_predicates_and_rows_of_the_builder(int minCount)
    {
        ulong[][] events = RandomEvents(400);
        var builder = new EventSetBuilder();
        int[] builtRows = Array.ConvertAll(events, keys => builder.Add(keys, outcome: 0));
        EventSet built = builder.Build(2).WithoutRare(minCount);

        EventIndexer indexer = IndexerOf(events);
        (ulong[] keys, PredicateMatrix matrix) = indexer.IndexCommon(minCount);
        Assert.Equal(built.Keys, keys);
        Assert.Equal(built.RowCount, matrix.RowCount);
        Assert.Equal(builtRows.Select(row => built.Rows[row].ToArray().Order()), PredicatesOfEvents(matrix));

        ulong[] others = [Keys.Bias, Keys.Of("absent"), .. keys[1..].Reverse().Take(5)];
        IEnumerable<int>[] expected = [.. builtRows.Select(row => built.Over(others).Rows[row].ToArray().Order())];
        Assert.Equal(expected, PredicatesOfEvents(indexer.Index(others)));
        Assert.Equal(expected, PredicatesOfEvents(matrix.Over(others, present: keys)));

        IEnumerable<IEnumerable<int>> PredicatesOfEvents(PredicateMatrix of) =>
            indexer.RowOfEvent.Select(row => of.ByRow[row].ToArray());
    }

    [Fact]
    public void The_loss_from_the_index_is_the_loss_from_the_rows_on_any_threads()
    {
        var random = new Random(2);
        (ulong[] keys, PredicateMatrix matrix) = IndexerOf(RandomEvents(5000)).IndexCommon(minCount: 1);
        float[] observed = [.. Enumerable.Range(0, 2 * matrix.RowCount).Select(_ => random.NextSingle())];
        var events = new EventSet(keys, 2, matrix, [.. Enumerable.Range(0, matrix.RowCount + 1)], observed);
        int[] chosen = [.. Enumerable.Range(0, keys.Length).Where(predicate => predicate % 3 != 1)];
        double[] weights = Array.ConvertAll(chosen, _ => random.NextDouble() - 0.5);
        double[] Evaluate(IObjective loss)
        {
            double[] gradient = new double[weights.Length];
            return [loss.Evaluate(weights, gradient), .. gradient, .. loss.Curvature()];
        }

        EventSet fewer = events.Over(Array.ConvertAll(chosen, predicate => keys[predicate]));
        double[] byRow = Evaluate(new Likelihood(fewer, FeatureSet.All(fewer), precision: 2, Make.Threads(1)));
        double[] byIndex = Evaluate(new IndexedLogisticLikelihood(events, chosen, precision: 2, Make.Threads(1)));
        Assert.All(byRow.Zip(byIndex), pair => Assert.Equal(pair.First, pair.Second, 1e-7));
        Assert.Equal(byIndex, Evaluate(new IndexedLogisticLikelihood(events, chosen, precision: 2, Make.Threads(3))));
    }

    private static EventIndexer IndexerOf(ulong[][] events) => new(events.Length, number => events[number]);

    /// <summary>Predicate k holds in one event in k + 2, so some are rare and some events are equal.</summary>
    private static ulong[][] RandomEvents(int count)
    {
        var random = new Random(1);
        ulong[] NewEvent() => Problems.KeysOf(from k in Enumerable.Range(0, 40) where random.Next(k + 2) == 0 select $"p{k}");
        return [.. Enumerable.Range(0, count).Select(_ => NewEvent())];
    }
}
