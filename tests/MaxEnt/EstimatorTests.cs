using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;
using MtPrep.MaxEnt.Training;

namespace MtPrep.Tests;

public class EstimatorTests
{
    public static TheoryData<bool, bool> Kinds =>
        new()
        {
            { false, false },
            { false, true },
            { true, false },
            { true, true },
        };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_loss_is_the_obvious_one_and_its_gradient_matches_finite_differences(bool ranking, bool realValued)
    {
        EventSet events = Problems.Random(seed: 1, ranking, realValued, outcomes: 5, contexts: 12);
        var random = new Random(1);
        foreach (SparseRows features in new[] { FeatureSet.All(events), FeatureSet.Seen(events, manyRows: 100) })
        {
            var likelihood = new Likelihood(events, features, precision: 0.5, Make.Threads(2));
            double[] weights = [.. features.Columns.Select(_ => random.NextDouble() - 0.5)];
            double expected = Problems.SlowLoss(events, features.Features(), weights, precision: 0.5);
            Assert.Equal(expected, likelihood.Loss(weights), 1e-9);
            Assert.Equal(expected, likelihood.Evaluate(weights, new double[weights.Length]), 1e-9);
            Problems.AssertGradientMatchesFiniteDifferences(likelihood, weights);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2000)]
    public void The_loss_for_two_outcomes_is_the_general_one_even_where_an_exponential_would_overflow(double scale)
    {
        EventSet events = Problems.Random(seed: 1, ranking: false, realValued: false, outcomes: 2, contexts: 12);
        var general = new Likelihood(events, FeatureSet.All(events), precision: 0.5, Make.Threads(2));
        var random = new Random(1);
        double[] weights = [.. general.Features.Columns.Select(_ => scale * (random.NextDouble() - 0.5))];
        (double[] expected, double[] gradient) = (new double[weights.Length], new double[weights.Length]);

        Assert.True(LogisticLikelihood.Serves(general));
        Assert.Equal(general.Evaluate(weights, expected), new LogisticLikelihood(general).Evaluate(weights, gradient), 1e-7);
        Assert.Equal(expected, gradient, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void The_curvature_of_all_features_is_the_gradient_s_slope_for_a_model_that_knows_no_context()
    {
        const double Step = 1e-6;
        var random = new Random(1);
        var builder = new EventSetBuilder();
        for (int n = 0; n < 5000; n++)
        {
            builder.Add(Problems.KeysOf($"w{random.Next(5)}"), random.GetItems([0, 0, 0, 0, 0, 1, 1, 2], 1)[0]);
        }

        EventSet events = builder.Build(outcomeCount: 3);
        var likelihood = new Likelihood(events, FeatureSet.All(events), precision: 1, Make.Threads(1));
        double[] weights = new double[likelihood.Features.Columns.Length];
        Array.ConvertAll(events.OutcomeShares(), Math.Log).CopyTo(weights, 0);
        double GradientAfter(int feature, double step)
        {
            (double[] moved, double[] gradient) = ([.. weights], new double[weights.Length]);
            moved[feature] += step;
            likelihood.Evaluate(moved, gradient);
            return gradient[feature];
        }

        Assert.Equal([5 / 8.0, 2 / 8.0, 1 / 8.0], events.OutcomeShares(), (a, b) => Math.Abs(a - b) < 0.02);
        Assert.All(likelihood.Curvature(), (curvature, i) =>
            Assert.Equal((GradientAfter(i, Step) - GradientAfter(i, -Step)) / (2 * Step), curvature, 1e-3)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(16_384)]
    [InlineData(50_001)]
    public void Long_vectors_add_up_as_a_plain_loop_does_and_alike_on_any_number_of_threads(int length)
    {
        var random = new Random(length);
        double[] RandomVector() => [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
        (double[] x, double[] y, double[] result) = (RandomVector(), RandomVector(), new double[length]);
        var vectors = new LongVectors(Make.Threads(3));

        Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), vectors.Dot(x, y), 1e-9);
        Assert.Equal(new LongVectors(Make.Threads(1)).Dot(x, y), vectors.Dot(x, y));
        vectors.Combine(2, x, -3, y, result);
        Assert.Equal(x.Zip(y, (a, b) => (2 * a) - (3 * b)), result);
        vectors.Multiply(x, y, result);
        Assert.Equal(x.Zip(y, (a, b) => a * b), result);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void All_estimators_reach_the_same_optimum(bool ranking, bool realValued)
    {
        EventSet events = Problems.Random(seed: 2, ranking, realValued);
        var likelihood = new Likelihood(events, FeatureSet.All(events), precision: 1, Make.Threads(1));
        foreach (string estimator in Enum.GetNames<Estimator>())
        {
            double[] weights = new double[likelihood.Features.Columns.Length];
            double[] gradient = new double[weights.Length];
            FitResult result = Estimators.Fit(likelihood, weights, Problems.Exact(estimator, variance: 1));

            // The loss is strictly convex, so it has one point with no gradient.
            Assert.Equal(likelihood.Evaluate(weights, gradient), result.Loss, 1e-6);
            Assert.True(gradient.All(slope => Math.Abs(slope) < 1e-3), $"{estimator} stopped short: {result.Reason}");
            Assert.StartsWith("converged", result.Reason);
        }
    }

    [Fact]
    public void An_L1_fit_meets_the_conditions_of_its_optimum()
    {
        EventSet events = Problems.Random(seed: 5, ranking: false, realValued: true);
        var likelihood = new Likelihood(events, FeatureSet.All(events), precision: 0, Make.Threads(1));
        double[] weights = new double[likelihood.Features.Columns.Length];
        double[] gradient = new double[weights.Length];
        Estimators.Fit(likelihood, weights, Problems.Exact("Lbfgs", variance: 0), l1: 2);
        likelihood.Evaluate(weights, gradient);
        Assert.InRange(weights.Count(weight => weight == 0), 3, weights.Length - 3);
        foreach ((double weight, double slope) in weights.Zip(gradient))
        {
            // The penalty's slope, which at 0 is anything from −2 to 2, cancels that of the loss.
            double expected = weight == 0 ? Math.Clamp(slope, -2, 2) : -2 * Math.Sign(weight);
            Assert.Equal(expected, slope, 1e-3);
        }
    }

    [Fact]
    public void Held_out_events_choose_a_wide_prior_for_signal_and_a_narrow_one_for_noise()
    {
        static double VarianceFor(bool isSignal)
        {
            var random = new Random(1);
            var builder = new EventSetBuilder();
            for (int n = 0; n < 3000; n++)
            {
                int word = random.Next(300);
                builder.Add(Problems.KeysOf($"w{word}"), isSignal && random.Next(10) > 0 ? word % 2 : random.Next(2));
            }

            return Learner.Train(builder, ["a", "b"], new LearnerOptions(), Make.Threads(1)).Variance;
        }

        Assert.InRange(VarianceFor(isSignal: true), 2, 100);
        Assert.InRange(VarianceFor(isSignal: false), 0, 0.3);
    }

    [Fact]
    public void Weights_do_not_depend_on_the_number_of_threads()
    {
        EventSet events = Problems.Random(seed: 3, ranking: false, realValued: true, contexts: 30_000);
        double[] FitWith(int threads)
        {
            double[] weights = new double[3 * events.PredicateCount];
            Estimators.Fit(new Likelihood(events, FeatureSet.All(events), 1, Make.Threads(threads)), weights, new FitOptions());
            return weights;
        }

        Assert.Equal(FitWith(1), FitWith(4));
    }
}
