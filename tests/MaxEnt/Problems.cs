using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.Tests;

/// <summary>Small learning problems, and the slow, obvious form of their loss.</summary>
internal static class Problems
{
    public static TheoryData<string> EstimatorNames => [.. Enum.GetNames<Estimator>()];

    public static ulong[] KeysOf(params IEnumerable<string> names) => [.. names.Select(name => Keys.Of(name))];

    public static FitOptions Exact(string estimator, double variance) =>
        new()
        {
            Estimator = Enum.Parse<Estimator>(estimator),
            Variance = variance,
            Tolerance = 1e-14,
            MaxIterations = 50_000,
        };

    public static EventSet Random(int seed, bool ranking, bool realValued, int outcomes = 3, int contexts = 60)
    {
        var random = new Random(seed);
        var builder = new EventSetBuilder();
        for (int context = 0; context < contexts; context++)
        {
            int candidates = ranking ? random.Next(2, 5) : 1;
            for (int candidate = 0; candidate < candidates; candidate++)
            {
                ulong[] keys = KeysOf(Enumerable.Range(0, 6).Where(_ => random.Next(5) < 2).Select(id => $"p{id}"));
                float[] values = realValued ? [.. keys.Select(_ => 0.2f + (2 * random.NextSingle()))] : [];
                if (ranking)
                {
                    builder.AddCandidate(keys, candidate == 0 ? 1 : random.Next(2), values);
                }
                else
                {
                    bool followsRule = keys.Contains(Keys.Of("p0")) && random.Next(2) == 0;
                    int outcome = followsRule ? 0 : random.Next(outcomes);
                    builder.Add(keys, outcome, weight: random.Next(1, 3), values);
                }
            }

            if (ranking)
            {
                builder.EndContext();
            }
        }

        return builder.Build(ranking ? 1 : outcomes);
    }

    public static double SlowLoss(
        EventSet events,
        IReadOnlyList<Feature> features,
        IReadOnlyList<double> weights,
        double precision
    )
    {
        double Score(int cell)
        {
            (int row, int outcome) = Math.DivRem(cell, events.OutcomeCount);
            double score = 0;
            for (int entry = events.Rows.Starts[row]; entry < events.Rows.Starts[row + 1]; entry++)
            {
                var feature = new Feature(events.Rows.Columns[entry], outcome);
                double weight = weights.Where((_, i) => features[i] == feature).Sum();
                score += weight * events.Rows.ValueAt(entry);
            }

            return score;
        }

        double LogLikelihood(int context)
        {
            int[] cells = Enumerable.Range(0, events.Observed.Length).ToArray()[events.CellsOf(context)];
            double logZ = Math.Log(cells.Sum(cell => Math.Exp(Score(cell))));
            return cells.Sum(cell => events.Observed[cell] * (Score(cell) - logZ));
        }

        double penalty = precision * weights.Sum(w => w * w) / 2;
        return penalty - Enumerable.Range(0, events.ContextCount).Sum(LogLikelihood);
    }

    public static void AssertGradientMatchesFiniteDifferences(IObjective objective, double[] weights)
    {
        const double Step = 1e-5;
        double LossAt(int i, double shift)
        {
            double[] shifted = [.. weights];
            shifted[i] += shift;
            return objective.Evaluate(shifted, new double[weights.Length]);
        }

        double[] gradient = new double[weights.Length];
        objective.Evaluate(weights, gradient);
        Assert.All(gradient, (slope, i) => Assert.Equal((LossAt(i, Step) - LossAt(i, -Step)) / (2 * Step), slope, 1e-6));
    }
}
