using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.Tests;

public class ChainTests
{
    private const int Labels = 5;
    private const double Precision = 0.3;

    [Fact]
    public void The_CRF_matches_enumeration_and_its_gradient_finite_differences()
    {
        var random = new Random(1);
        var builder = new EventSetBuilder();
        Chain[] chains = [.. new[] { 1, 2, 4, 3 }.Select(length => RandomChain(random, builder, length))];
        EventSet events = builder.Build(Labels);
        var crf = new ChainLikelihood(new Likelihood(events, FeatureSet.All(events), Precision, Make.Threads(2)), chains);
        double[] weights = [.. Enumerable.Range(0, crf.WeightCount).Select(_ => (2 * random.NextDouble()) - 1)];

        double penalty = Precision / 2 * weights.Sum(w => w * w);
        double expected = penalty + chains.Sum(chain => SlowLoss(events, weights, chain));
        Assert.Equal(expected, crf.Evaluate(weights, new double[weights.Length]), 1e-9);
        Problems.AssertGradientMatchesFiniteDifferences(crf, weights);
    }

    private static Chain RandomChain(Random random, EventSetBuilder builder, int length)
    {
        int AddEvent(int label) => builder.Add(Problems.KeysOf($"a{random.Next(2)}", $"b{random.Next(2)}"), label);
        int[] labels = [.. Enumerable.Range(0, length).Select(_ => random.Next(Labels))];
        return new Chain([.. labels.Select(AddEvent)], labels, Weight: length / 2f);
    }

    private static double SlowLoss(EventSet events, double[] weights, Chain chain)
    {
        double Score(int[] labels)
        {
            double score = 0;
            for (int t = 0; t < labels.Length; t++)
            {
                int previous = t == 0 ? Labels : labels[t - 1];
                score += events.Rows[chain.Rows[t]].ToArray().Sum(predicate => weights[(predicate * Labels) + labels[t]]);
                score += weights[((events.PredicateCount + previous) * Labels) + labels[t]];
            }

            return score;
        }

        double z = Make.Sequences(chain.Rows.Length, 0, Labels - 1).Sum(labels => Math.Exp(Score(labels)));
        return chain.Weight * (Math.Log(z) - Score(chain.Labels));
    }
}
