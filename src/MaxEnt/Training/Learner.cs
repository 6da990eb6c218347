using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Training;

/// <summary>A model with how it was reached. <paramref name="History"/> is null unless it was grown.</summary>
internal sealed record LearnerResult(MaxEntModel Model, double Variance, FitResult Fit, GrowthHistory? History);

/// <summary>Fits or grows a model on one set of events, holding some out to choose the prior or to stop the growth.</summary>
internal static class Learner
{
    /// <summary>Fewer held-out events say nothing about the prior, so the default stands.</summary>
    private const int LeastHeldOut = 20;

    /// <exception cref="LearningException">These events cannot be learned with these settings.</exception>
    public static LearnerResult Train(
        EventSetBuilder collected,
        IReadOnlyList<string> outcomes,
        LearnerOptions options,
        ParallelOptions parallelism
    )
    {
        EventSet unfiltered = collected.Build(outcomes.Count);
        EventSet all = unfiltered.WithoutRare(options.MinCount);
        bool onlyBiasIsLeft = all.PredicateCount == 1 && unfiltered.PredicateCount > 1;
        if (onlyBiasIsLeft)
        {
            throw new LearningException(
                $"no predicate occurs {options.MinCount} times, so the cutoff leaves nothing to learn from. "
                    + "Lower the minimum count."
            );
        }

        (EventSet training, EventSet heldOut) = collected.Split(all);
        SparseRows features = FeatureSet.All(all);
        double[] weights = new double[features.Columns.Length];

        // A search leaves its best fit in the weights, as a start for the final one.
        double variance = options switch
        {
            { Variance: double given } => given,
            { L1: > 0, Grow: false } => FitOptions.NoPrior,
            _ when heldOut.TotalWeight < LeastHeldOut => FitOptions.UsualVariance,
            _ => VarianceSearch.Choose(training, heldOut, features, weights, options, parallelism),
        };
        options = options with { Variance = variance };
        if (options.Grow)
        {
            return Grow(all, training, heldOut, outcomes, options, parallelism);
        }

        var likelihood = new Likelihood(all, features, options.Precision, parallelism);
        FitResult fit = Estimators.Fit(likelihood, weights, options, options.L1);
        return new LearnerResult(MaxEntModel.From(outcomes, all.Keys, features, weights), variance, fit, History: null);
    }

    /// <summary>
    /// Held-out events fix the model's size. Lazy growth is cheap enough to run again to that size on all events; the slower
    /// methods keep their features. Either way, the weights are then fitted on all events.
    /// </summary>
    private static LearnerResult Grow(
        EventSet all,
        EventSet training,
        EventSet heldOut,
        IReadOnlyList<string> outcomes,
        LearnerOptions options,
        ParallelOptions parallelism
    )
    {
        if (heldOut.TotalWeight == 0 || training.TotalWeight == 0)
        {
            throw new LearningException(
                $"too few events to grow a model: {EventSetBuilder.HeldOutEvery} are needed to hold one out. "
                    + "Fit all features instead."
            );
        }

        (MaxEntModel grown, GrowthHistory trial) = new FeatureGrower(training, heldOut, options, parallelism).Select(outcomes);
        GrowthHistory? rerun = null;
        if (options.Growth == GrowthMethod.Lazy)
        {
            GrowthOptions toSameSize = options with { MinGain = 0, MaxFeatures = grown.Weights.Length };
            (grown, rerun) = new FeatureGrower(all, all, toSameSize, parallelism).Select(outcomes);
        }

        double[] weights = Array.ConvertAll(grown.Weights, weight => (double)weight);
        var likelihood = new Likelihood(all.Over(grown.PredicateKeys), grown.Features, options.Precision, parallelism);
        FitResult fit = Estimators.Fit(likelihood, weights, options, options.L1);
        var model = MaxEntModel.From(outcomes, grown.PredicateKeys, grown.Features, weights);
        GrowthHistory history = rerun is null
            ? trial
            : RerunHistory.Of(rerun, trial, FeatureGrower.BitsPerEvent(-likelihood.LogLikelihood(weights), all));
        return new LearnerResult(model, options.Variance!.Value, fit, history);
    }
}
