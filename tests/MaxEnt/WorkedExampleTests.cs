using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.Tests;

/// <summary>The examples of Berger, Della Pietra and Della Pietra (1996) and of Ratnaparkhi (1997).</summary>
public class WorkedExampleTests
{
    public static TheoryData<string> EstimatorNames => Problems.EstimatorNames;

    [Theory]
    [MemberData(nameof(EstimatorNames))]
    public void One_constraint_on_the_translations_of_in(string estimator) =>
        AssertClose(
            [0.15, 0.15, 7.0 / 30, 7.0 / 30, 7.0 / 30],
            FitJoint(estimator, (1, "dans-or-en"), (2, "dans-or-en"), (4, ""), (2, ""), (1, ""))
        );

    [Theory]
    [MemberData(nameof(EstimatorNames))]
    public void Two_constraints_on_the_translations_of_in_are_both_met(string estimator)
    {
        double[] p = FitJoint(estimator, (1, "dans-or-en dans-or-à"), (2, "dans-or-en"), (4, "dans-or-à"), (2, ""), (1, ""));
        AssertClose([0.3, 0.5, p[4], p[1] * p[2]], [p[0] + p[1], p[0] + p[2], p[3], p[0] * p[3]]);
    }

    [Theory]
    [MemberData(nameof(EstimatorNames))]
    public void Four_cells_with_one_constraint(string estimator) =>
        AssertClose([0.3, 0.2, 0.3, 0.2], FitJoint(estimator, (5, "zero"), (1, ""), (1, "zero"), (3, "")));

    [Theory]
    [MemberData(nameof(EstimatorNames))]
    public void Three_tags_with_one_feature(string estimator)
    {
        var builder = new EventSetBuilder();
        builder.Add(Problems.KeysOf("a"), outcome: 0, weight: 9);
        builder.Add(Problems.KeysOf("a"), outcome: 1, weight: 1);
        double[] lambda = [0];
        var likelihood = new Likelihood(builder.Build(3), FeatureSet.Of([new Feature(1, 0)], 2), 0, Make.Threads(1));
        Estimators.Fit(likelihood, lambda, Problems.Exact(estimator, variance: 0));
        Assert.Equal(Math.Log(18), lambda[0], 1e-4);
    }

    [Theory]
    [InlineData(10, 0.5108256, 9)]
    [InlineData(2, 0, 1)]
    public void The_gain_of_one_feature_in_one_context(int outcomes, double expectedGain, double expectedOdds)
    {
        var builder = new EventSetBuilder();
        builder.Add([], outcome: 0, weight: 0.5f);
        builder.Add([], outcome: 1, weight: 0.5f);
        FeatureAxis axis = new CellProbabilities(builder.Build(outcomes), [], []).NewAxis(precision: 0);
        axis.Load(new Feature(0, 0), weight: 0);
        (double gain, double alpha) = axis.Maximize();
        Assert.Equal(expectedGain, gain, 1e-7);
        Assert.Equal(Math.Log(expectedOdds), alpha, 1e-5);
    }

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.All(expected.Zip(actual), p => Assert.Equal(p.First, p.Second, 1e-5));

    /// <summary>A joint model is one context whose candidates are the outcomes.</summary>
    private static double[] FitJoint(string estimator, params (float Count, string Features)[] outcomes)
    {
        var builder = new EventSetBuilder();
        foreach ((float count, string names) in outcomes)
        {
            builder.AddCandidate(Problems.KeysOf(names.Split(' ', StringSplitOptions.RemoveEmptyEntries)), count);
        }

        builder.EndContext();
        EventSet events = builder.Build(1);
        SparseRows features = FeatureSet.All(events);
        double[] weights = new double[features.Columns.Length];
        var likelihood = new Likelihood(events, features, precision: 0, Make.Threads(1));
        Estimators.Fit(likelihood, weights, Problems.Exact(estimator, variance: 0));
        return new CellProbabilities(events, features.Features(), weights).Mass;
    }
}
