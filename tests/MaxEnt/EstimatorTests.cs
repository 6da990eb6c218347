using MtPrep.MaxEnt;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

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
            double[] weights = [.. features.Columns.Select(_ => random.NextDouble() - 0.5)],
                gradient = new double[weights.Length];
            Assert.Equal(
                Problems.SlowLoss(events, features.Features(), weights, 0.5),
                likelihood.Evaluate(weights, gradient),
                1e-9
            );
            double LossAt(int i, double shift) => likelihood.Loss([.. weights.Select((w, k) => k == i ? w + shift : w)]);
            Assert.All(Enumerable.Range(0, weights.Length), i =>
                Assert.Equal((LossAt(i, 1e-5) - LossAt(i, -1e-5)) / 2e-5, gradient[i], 1e-6)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void All_estimators_reach_the_same_optimum(bool ranking, bool realValued)
    {
        EventSet events = Problems.Random(seed: 2, ranking, realValued);
        var likelihood = new Likelihood(events, FeatureSet.All(events), precision: 1, Make.Threads(1));
        foreach (string estimator in Enum.GetNames<Estimator>())
        {
            double[] weights = new double[likelihood.Features.Columns.Length],
                gradient = new double[weights.Length];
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
        double[] weights = new double[likelihood.Features.Columns.Length],
            gradient = new double[weights.Length];
        Estimators.Fit(likelihood, weights, Problems.Exact("Lbfgs", variance: 0), l1: 2);
        likelihood.Evaluate(weights, gradient);
        Assert.InRange(weights.Count(weight => weight == 0), 3, weights.Length - 3);
        Assert.All(weights.Zip(gradient), item =>
            Assert.Equal(item.First == 0 ? Math.Clamp(item.Second, -2, 2) : -2 * Math.Sign(item.First), item.Second, 1e-3)
        );
    }

    [Fact]
    public void Held_out_events_choose_a_wide_prior_for_signal_and_a_narrow_one_for_noise()
    {
        static double VarianceFor(bool isSignal)
        {
            (var random, var builder) = (new Random(1), new EventSetBuilder());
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
