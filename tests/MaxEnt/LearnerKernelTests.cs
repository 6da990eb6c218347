using System.Numerics;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.Tests;

/// <summary>The learner's packed and vectorised loops, against their plain forms.</summary>
public class LearnerKernelTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(21)]
    public void Rows_of_singles_give_the_likelihood_and_gains_of_doubles(int outcomes)
    {
        EventSet events = Problems.Random(seed: outcomes, ranking: false, realValued: false, outcomes, contexts: 900);
        Feature[] chosen = [new Feature(1, 0), new Feature(2, 1)];
        var plain = new CellProbabilities(events, [], []);
        var packed = new RowProbabilities(events);
        Assert.Equal(-Problems.SlowLoss(events, chosen, [0.7, -0.4], precision: 0), packed.Reset(chosen, [0.7, -0.4]), 1e-2);
        plain.Reset(chosen, [0.7, -0.4]);

        foreach (Feature feature in FeatureSet.All(events).Features())
        {
            (double gain, double alpha) = Maximize(plain, feature);
            (double packedGain, double packedAlpha) = Maximize(packed, feature);
            Assert.Equal(gain, packedGain, 1e-3);
            Assert.Equal(alpha, packedAlpha, 1e-3);
            plain.Shift(feature, alpha);
            packed.Shift(feature, alpha);
        }

        Assert.Equal(plain.Normalize(), packed.Normalize(), 1e-2);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    [InlineData(37, false)]
    public void Packed_moments_sum_to_within_their_rounding(int outcomes, bool realValued)
    {
        const int Rows = 51;
        var random = new Random(outcomes);
        float[] p = [.. Enumerable.Range(0, Rows * outcomes).Select(_ => random.NextSingle())];
        var moments = new MomentTable(Rows, [.. Enumerable.Range(0, outcomes)]);
        for (int cell = 0; cell < p.Length; cell++)
        {
            moments.Set(cell / outcomes, cell % outcomes, observed: 2, weight: 2, p[cell]);
        }

        int[] rows = [.. Enumerable.Range(0, Rows).Where(row => row % 5 != 1)];
        double value = realValued ? 3 : 1;
        float[]? values = realValued ? [.. rows.Select(_ => (float)value)] : null;
        var sums = new (double Slope, double Curvature)[outcomes];
        moments.Sum(new SparseRows([0, rows.Length], rows, values), predicate: 0, sums);

        Assert.All(sums, (sum, column) =>
        {
            float[] ofColumn = [.. rows.Select(row => p[(row * outcomes) + column])];
            Assert.Equal(1, sum.Slope / ofColumn.Sum(each => value * (2 - (2 * each))), 0.004);
            Assert.Equal(1, sum.Curvature / ofColumn.Sum(each => value * value * 2 * each * (1 - each)), 0.004);
        });
    }

    [Fact]
    public void Row_sums_of_any_width_are_the_sums_of_the_columns()
    {
        var random = new Random(1);
        for (int width = 1; width < 60; width++)
        {
            int stride = width + random.Next(3);
            double[] table = [.. Enumerable.Range(0, 20 * stride).Select(_ => (double)random.Next(100))];
            int[] rows = random.GetItems([.. Enumerable.Range(0, 20)], random.Next(12));
            double[] sums = new double[width];
            RowSums.Of<double>(rows, table, stride, sums);
            Assert.Equal(Enumerable.Range(0, width).Select(column => rows.Sum(row => table[(row * stride) + column])), sums);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(5000)]
    public void Paired_weights_are_each_model_s_log_odds(int predicates)
    {
        var random = new Random(predicates);
        ulong[] keys = Problems.KeysOf(Enumerable.Range(0, predicates + 5).Select(n => $"p{n}"));
        MaxEntModel RandomModel()
        {
            ulong[] known = [.. keys.Take(predicates).Where(_ => random.Next(3) > 0)];
            var features = new SparseRows([.. Enumerable.Range(0, known.Length + 1)], random.GetItems([0, 1], known.Length));
            return new MaxEntModel(["no", "yes"], known, features, [.. known.Select(_ => random.NextSingle() - 0.5f)]);
        }

        MaxEntModel first = RandomModel();
        MaxEntModel second = RandomModel();
        var paired = new PairedWeights(first, second);
        Assert.All(keys, key =>
        {
            float LogOdds(MaxEntModel model) => model.WeightOf(key, 1) - model.WeightOf(key, 0);
            var lookups = new PairedWeights.Lookup[1];
            paired.Expect([key], lookups);
            Assert.Equal(new Vector2(LogOdds(first), LogOdds(second)), paired.Add(default, lookups));
        });
    }

    private static (double Gain, double Alpha) Maximize(IProbabilities probabilities, Feature feature)
    {
        FeatureAxis axis = probabilities.NewAxis(precision: 1);
        axis.Load(feature, weight: 0);
        return axis.Maximize();
    }
}
