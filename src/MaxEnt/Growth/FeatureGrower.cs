using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.MaxEnt.Growth;

/// <summary>Grows a model from its outcome-only features until the held-out likelihood stops rising.</summary>
internal sealed class FeatureGrower(EventSet training, EventSet heldOut, GrowthOptions options, ParallelOptions parallelism)
{
    /// <summary>A lazy step adds at most this share of the model's size, which sets how finely the best size is found.</summary>
    private const double BatchShare = 0.3;

    /// <summary>The share while the best size is far off, which shows in how much of a step's gain carries over.</summary>
    private const double EarlyBatchShare = 1.5;

    private const double EarlyCarriedShare = 0.75;

    /// <summary>Long steps choose a little worse. With fewer predicates in all events than this, they save no time.</summary>
    private const int LeastEntriesForLongSteps = 1_000_000;

    /// <summary>A step that finds the least gain in fewer features than this share of the model is the last.</summary>
    private const double LastBatchShare = 0.02;

    /// <summary>
    /// A larger model wins only if this share of the least gain carries over to held-out events, for each feature added.
    /// </summary>
    private const double HeldOutShare = 0.4;

    private const int SmallestBatch = 8;
    private const double RoundingError = 1e-6;

    private readonly GrowingModel _model = new(training, options, parallelism);
    private readonly IProbabilities _heldOut = GrowingModel.NewProbabilities(heldOut.Over(training.Keys), options);
    private readonly List<GrowthStep> _steps = [];
    private int _bestStep;
    private double[] _bestWeights = [];

    /// <summary>Chooses features and fits their weights with the estimator.</summary>
    public (MaxEntModel Model, GrowthHistory History) Grow(IReadOnlyList<string> outcomes)
    {
        string reason = TakeSteps();
        if (options.Growth == GrowthMethod.Lazy && _bestStep > 0)
        {
            FitBestStep();
        }

        return Result(outcomes, reason);
    }

    /// <summary>Chooses features for a caller that makes the final fit itself. The weights are a start for it.</summary>
    public (MaxEntModel Model, GrowthHistory History) Select(IReadOnlyList<string> outcomes) => Result(outcomes, TakeSteps());

    public static double BitsPerEvent(double nats, EventSet events) => nats / events.TotalWeight / Math.Log(2);

    /// <summary>Returns why growth stopped.</summary>
    private string TakeSteps()
    {
        List<double> gains = AddOutcomeFeatures();
        while (true)
        {
            _model.Parallelism.CancellationToken.ThrowIfCancellationRequested();
            FinishStep(gains);
            int stepsSinceBest = _steps.Count - 1 - _bestStep;
            if (stepsSinceBest >= options.Patience)
            {
                return $"the held-out likelihood did not rise in {options.Patience} steps";
            }

            if (_model.Features.Count >= options.MaxFeatures)
            {
                return $"reached the limit of {options.MaxFeatures} features";
            }

            if (HasRunDry(gains))
            {
                return "hardly any candidate has the least gain";
            }

            gains = AddFeatures();
            if (gains.Count == 0)
            {
                return "no candidate has the least gain";
            }
        }
    }

    private (MaxEntModel Model, GrowthHistory History) Result(IReadOnlyList<string> outcomes, string reason) =>
        (_model.ToModel(outcomes, _bestWeights), new GrowthHistory(_steps, _bestStep, reason));

    /// <summary>These features are not chosen, so each is given a gain of 0. Ranking has none.</summary>
    private List<double> AddOutcomeFeatures()
    {
        int[] outcomes = _model.Events.IsRanking ? [] : _model.Outcomes;
        foreach (int outcome in outcomes)
        {
            _model.Add(new Feature(EventSet.BiasPredicate, outcome), weight: 0);
        }

        return [.. Enumerable.Repeat(0.0, outcomes.Length)];
    }

    /// <summary>Returns the gain of each new feature, in nats.</summary>
    private List<double> AddFeatures()
    {
        double leastGain = Math.Max(options.MinGain, RoundingError);
        if (options.Growth != GrowthMethod.Lazy)
        {
            return GreedySelection.AddBest(_model, leastGain, isExact: options.Growth == GrowthMethod.Exact);
        }

        int size = _model.Features.Count;
        int batch = Math.Max((int)((IsEarly() ? EarlyBatchShare : BatchShare) * size), SmallestBatch);
        return LazySelection.AddBatch(_model, Math.Min(batch, options.MaxFeatures - size), leastGain);
    }

    /// <summary>Three long steps must still be short of the limit, so that the last ones choose with care.</summary>
    private bool IsEarly() =>
        _model.Events.Matrix.EntryCount >= LeastEntriesForLongSteps
        && _steps is [_, .., var before, var last]
        && before.HeldOutBits - last.HeldOutBits > EarlyCarriedShare * (before.TrainingBits - last.TrainingBits)
        && _model.Features.Count * Math.Pow(1 + EarlyBatchShare, 3) < options.MaxFeatures;

    /// <summary>Each further step would cost a pass over all events, for a handful of features that only just qualify.</summary>
    private bool HasRunDry(List<double> gains) =>
        options.Growth == GrowthMethod.Lazy
        && _steps.Count > 1
        && gains.Count < LastBatchShare * _model.Features.Count
        && LazySelection.WeakestShare * gains[0] < options.MinGain;

    /// <summary>Fits the weights around the new features, records the step, and keeps its weights if it is the best.</summary>
    private void FinishStep(List<double> gains)
    {
        bool isFirst = _steps.Count == 0;
        double logLikelihood = options.Growth == GrowthMethod.Lazy && !isFirst ? _model.Adjust() : _model.Refit();
        var step = new GrowthStep(
            [.. _model.Features[^gains.Count..].Zip(gains, Describe)],
            TrainingBits: BitsPerEvent(-logLikelihood, _model.Events),
            HeldOutBits: BitsPerEvent(-_heldOut.Reset(_model.Features, _model.Weights), _heldOut.Events)
        );
        _steps.Add(step);
        if (isFirst || BeatsBest(step))
        {
            _bestStep = _steps.Count - 1;
            _bestWeights = [.. _model.Weights];
        }
    }

    /// <summary>
    /// A lazy step only nudges the weights, so those that are kept get a full fit, and their step is scored again.
    /// </summary>
    private void FitBestStep()
    {
        List<Feature> features = _model.Features[.._bestWeights.Length];
        _bestWeights = _model.Fit(features, _bestWeights).Weights;
        _steps[_bestStep] = _steps[_bestStep] with
        {
            TrainingBits = BitsPerEvent(-_model.Probabilities.Reset(features, _bestWeights), _model.Events),
            HeldOutBits = BitsPerEvent(-_heldOut.Reset(features, _bestWeights), _heldOut.Events),
        };
    }

    private bool BeatsBest(GrowthStep step)
    {
        int extraFeatures = _model.Features.Count - _bestWeights.Length;
        double penalty = BitsPerEvent(HeldOutShare * options.MinGain * extraFeatures, _model.Events);
        return step.HeldOutBits + penalty < _steps[_bestStep].HeldOutBits;
    }

    private AddedFeature Describe(Feature feature, double gain) =>
        new(_model.Events.Keys[feature.Predicate], feature.Outcome, (float)BitsPerEvent(gain, _model.Events));
}
