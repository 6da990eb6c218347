using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Training;

namespace MtPrep.Tests;

public class GrowthTests
{
    private static readonly string[] Outcomes = ["x", "y", "z"];

    public static TheoryData<string> Methods => [.. Enum.GetNames<GrowthMethod>()];

    [Theory]
    [InlineData(false, false, 0)]
    [InlineData(false, true, 1)]
    [InlineData(true, false, 1)]
    [InlineData(true, true, 0)]
    public void The_approximate_gain_matches_numerical_search(bool ranking, bool realValued, double precision)
    {
        EventSet events = Problems.Random(seed: 4, ranking, realValued, contexts: 40);
        Feature[] chosen = [new Feature(1, 0), new Feature(2, 0)];
        double[] weights = [0.7, -0.4];
        FeatureAxis axis = new CellProbabilities(events, chosen, weights).NewAxis(precision);
        foreach (Feature candidate in FeatureSet.All(events).Features().Where(feature => feature.Predicate > 2))
        {
            double Gain(double alpha) =>
                Problems.SlowLoss(events, chosen, weights, precision)
                - Problems.SlowLoss(events, [.. chosen, candidate], [.. weights, alpha], precision);
            double expectedAlpha = TernarySearch(Gain, low: -8, high: 8);
            axis.Load(candidate, weight: 0);
            (double gain, double best) = axis.Maximize();
            Assert.Equal(Gain(expectedAlpha), gain, 1e-6);
            Assert.Equal(expectedAlpha, best, 1e-3);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Held_out_stopping_recovers_planted_features_and_rejects_noise(string method)
    {
        (MaxEntModel model, GrowthHistory history) = Grow(method, strength: 2);
        Assert.Equal(
            Problems.KeysOf("p0", "p1", "p2").Order(),
            history.Steps.Skip(1).SelectMany(step => step.Added).Take(3).Select(f => f.Key).Order()
        );
        Assert.InRange(model.Weights.Length, 6, 8);
        Assert.Equal(history.Steps.Min(step => step.HeldOutBits), history.Steps[history.BestStep].HeldOutBits, 1e-3);
        Assert.True(history.Steps[^1].TrainingBits < history.Steps[history.BestStep].TrainingBits);
        Assert.Contains("held-out", history.Reason);

        float[] probabilities = new float[3];
        model.Predict(Problems.KeysOf("p1"), probabilities);
        Assert.Equal(Math.Exp(2) / (Math.Exp(2) + 2), probabilities[1], 0.04);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Pure_noise_grows_next_to_nothing(string method) =>
        Assert.InRange(Grow(method, strength: 0).Model.Weights.Length, 3, 5);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Grown_weights_are_the_optimum_and_the_history_describes_them(string method)
    {
        EventSet training = Planted(seed: 1, strength: 2);
        EventSet heldOut = Planted(seed: 2, strength: 2);
        var options = new GrowthOptions { Growth = Enum.Parse<GrowthMethod>(method), Tolerance = 1e-14 };
        (MaxEntModel model, GrowthHistory history) =
            new FeatureGrower(training, heldOut, options, Make.Threads(1)).Grow(Outcomes);

        double[] gradient = new double[model.Weights.Length];
        LikelihoodOf(model, training, options.Precision).Evaluate(WeightsOf(model), gradient);
        Assert.All(gradient, slope => Assert.Equal(0, slope, 1e-3));
        Assert.Equal(Bits(model, training), history.Steps[history.BestStep].TrainingBits, 1e-6);
        Assert.Equal(Bits(model, heldOut), history.Steps[history.BestStep].HeldOutBits, 1e-6);
    }

    [Fact]
    public void Few_events_get_short_steps_even_when_all_the_gain_carries_over()
    {
        var builder = new EventSetBuilder();
        for (int k = 0; k < 3000; k++)
        {
            builder.Add(Problems.KeysOf($"p{k % 300}"), outcome: k % Outcomes.Length);
        }

        EventSet events = builder.Build(Outcomes.Length);
        GrowthHistory history = new FeatureGrower(events, events, new GrowthOptions(), Make.Threads(1)).Grow(Outcomes).History;

        int[] sizes = [.. GrowthTrace.Of(history).Steps.Select(step => step.Features)];
        Assert.True(sizes[^1] >= 300);
        Assert.All(sizes.Zip(sizes[1..]), size => Assert.InRange(size.Second - size.First, 1, Math.Max(0.3 * size.First, 8)));
    }

    [Fact]
    public void Lazy_growth_obeys_the_estimator_and_its_limits()
    {
        // Ranking has no outcome-only features, so any difference comes from the fit of the chosen ones.
        EventSet events = Problems.Random(seed: 1, ranking: true, realValued: true, contexts: 300);
        float[] WeightsWith(GrowthOptions options) =>
            new FeatureGrower(events, events, options, Make.Threads(1)).Grow(["chosen"]).Model.Weights;
        var slow = new GrowthOptions { MinGain = 0, Estimator = Estimator.Gis, Tolerance = 0 };
        Assert.NotEqual(WeightsWith(slow), WeightsWith(slow with { MaxIterations = 1 }));
        Assert.NotEqual(WeightsWith(slow), WeightsWith(slow with { Tolerance = 0.1 }));
        Assert.NotEqual(WeightsWith(slow), WeightsWith(slow with { Estimator = Estimator.Lbfgs }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_learner_reports_on_the_model_that_it_returns(int seed)
    {
        EventSetBuilder collected = CollectPlanted(seed, strength: 0.5);
        var options = new LearnerOptions { Grow = true, Variance = 1, MinGain = 0 };
        LearnerResult result = Learner.Train(collected, Outcomes, options, Make.Threads(1));
        MaxEntModel model = result.Model;
        GrowthStep[] steps = [.. result.History!.Steps.Take(result.History.BestStep + 1)];

        AddedFeature[] listed = [.. steps.SelectMany(step => step.Added)];
        Assert.Equal(model.Weights.Length, listed.Length);
        Assert.All(listed, feature => Assert.NotEqual(0, model.WeightOf(feature.Key, feature.Outcome)));

        EventSet all = collected.Build(Outcomes.Length);
        Assert.Equal(Bits(model, all), steps[^1].TrainingBits, 1e-6);
        Assert.Equal(LikelihoodOf(model, all, options.Precision).Loss(WeightsOf(model)), result.Fit.Loss, 1e-4);
    }

    private static double[] WeightsOf(MaxEntModel model) => Array.ConvertAll(model.Weights, weight => (double)weight);

    private static Likelihood LikelihoodOf(MaxEntModel model, EventSet events, double precision) =>
        new(events.Over(model.PredicateKeys), model.Features, precision, Make.Threads(1));

    private static double Bits(MaxEntModel model, EventSet events) =>
        LikelihoodOf(model, events, precision: 0).Loss(WeightsOf(model)) / events.TotalWeight / Math.Log(2);

    /// <summary>Where a concave function is highest.</summary>
    private static double TernarySearch(Func<double, double> function, double low, double high)
    {
        while (high - low > 1e-4)
        {
            double third = (high - low) / 3;
            if (function(low + third) < function(high - third))
            {
                low += third;
            }
            else
            {
                high -= third;
            }
        }

        return low;
    }

    private static (MaxEntModel Model, GrowthHistory History) Grow(string method, double strength) =>
        new FeatureGrower(
            Planted(seed: 1, strength),
            Planted(seed: 2, strength),
            new GrowthOptions { Growth = Enum.Parse<GrowthMethod>(method), MinGain = 0 },
            Make.Threads(2)
        ).Grow(Outcomes);

    private static EventSet Planted(int seed, double strength) => CollectPlanted(seed, strength).Build(Outcomes.Length);

    /// <summary>Predicate k, for k under 3, adds the strength to outcome k's score. The other 17 mean nothing.</summary>
    private static EventSetBuilder CollectPlanted(int seed, double strength)
    {
        var random = new Random(seed);
        var builder = new EventSetBuilder();
        for (int n = 0; n < 3000; n++)
        {
            int[] active = [.. Enumerable.Range(0, 20).Where(_ => random.Next(5) == 0)];

            // The highest score plus Gumbel noise is a draw from the softmax of the scores.
            double NoisyScore(int k) => (active.Contains(k) ? strength : 0) - Math.Log(-Math.Log(random.NextDouble()));
            int outcome = Enumerable.Range(0, 3).MaxBy(NoisyScore);
            builder.Add(Problems.KeysOf(active.Select(id => $"p{id}")), outcome);
        }

        return builder;
    }
}
