using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.Tests;

public class ChainTests
{
    private const int Labels = 5;

    [Fact]
    public void The_CRF_matches_enumeration_and_its_gradient_finite_differences()
    {
        var random = new Random(1);
        var builder = new EventSetBuilder();
        Chain[] chains =
        [
            .. new[] { 1, 2, 4, 3 }.Select(length =>
            {
                int[] labels = [.. Enumerable.Range(0, length).Select(_ => random.Next(Labels))];
                return new Chain(
                    [.. labels.Select(label => builder.Add(Problems.KeysOf($"a{random.Next(2)}", $"b{random.Next(2)}"), label))],
                    labels,
                    Weight: length / 2f
                );
            }),
        ];
        EventSet events = builder.Build(Labels);
        var crf = new ChainLikelihood(new Likelihood(events, FeatureSet.All(events), precision: 0.3, Make.Threads(2)), chains);
        double[] weights = [.. Enumerable.Range(0, crf.WeightCount).Select(_ => (2 * random.NextDouble()) - 1)],
            gradient = new double[weights.Length];

        double Score(Chain chain, int[] labels) =>
            labels
                .Select(
                    (label, t) =>
                        events.Rows[chain.Rows[t]].ToArray().Sum(predicate => weights[(predicate * Labels) + label])
                        + weights[((events.PredicateCount + (t == 0 ? Labels : labels[t - 1])) * Labels) + label]
                )
                .Sum();
        double expected =
            (0.15 * weights.Sum(w => w * w))
            + chains.Sum(chain =>
                chain.Weight
                * (
                    Math.Log(Make.Sequences(chain.Rows.Length, 0, Labels - 1).Sum(labels => Math.Exp(Score(chain, labels))))
                    - Score(chain, chain.Labels)
                )
            );
        Assert.Equal(expected, crf.Evaluate(weights, gradient), 1e-9);

        double LossAt(int i, double shift) =>
            crf.Evaluate([.. weights.Select((w, k) => k == i ? w + shift : w)], new double[weights.Length]);
        Assert.All(Enumerable.Range(0, weights.Length), i =>
            Assert.Equal((LossAt(i, 1e-5) - LossAt(i, -1e-5)) / 2e-5, gradient[i], 1e-6)
        );
    }
}
