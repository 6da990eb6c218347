using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.MaxEnt.Growth;

/// <summary>Grows a model from its outcome-only features until the held-out likelihood stops rising.</summary>
internal static class FeatureGrower
{
    /// <summary>A lazy step adds at most this share of the model's size, which sets how finely the stopping point is found.</summary>
    private const double BatchShare = 0.3;

    /// <summary>A larger model wins only if this share of the least gain carries over to held-out events, for each feature added.</summary>
    private const double HeldOutShare = 0.4;

    private const int SmallestBatch = 8;
    private const double RoundingError = 1e-6;

    public static (MaxEntModel Model, GrowthHistory History) Grow(
        EventSet training,
        EventSet heldOut,
        IReadOnlyList<string> outcomes,
        GrowthOptions options,
        ParallelOptions parallelism
    )
    {
        var model = new GrowingModel(training, options, parallelism);
        var check = new CellProbabilities(heldOut.Over(model.Events.Keys), [], []);
        List<GrowthStep> steps = [];
        (int bestStep, double[] bestWeights) = (0, []);
        string? reason = null;
        for (List<double> gains = AddOutcomeFeatures(model); reason is null;)
        {
            parallelism.CancellationToken.ThrowIfCancellationRequested();
            double logLikelihood = options.Growth == GrowthMethod.Lazy && steps.Count > 0 ? model.Adjust() : model.Refit();
            steps.Add(Record(model, gains, logLikelihood, check));
            double price = Bits(HeldOutShare * options.MinGain * (model.Features.Count - bestWeights.Length), model.Events);
            if (steps.Count == 1 || steps[^1].HeldOutBits + price < steps[bestStep].HeldOutBits)
            {
                (bestStep, bestWeights) = (steps.Count - 1, [.. model.Weights]);
            }

            reason =
                steps.Count - 1 - bestStep >= options.Patience
                    ? $"the held-out likelihood did not rise in {options.Patience} steps"
                : model.Features.Count >= options.MaxFeatures ? $"reached the limit of {options.MaxFeatures} features"
                : (gains = AddFeatures(model, options)).Count == 0 ? "no candidate has the least gain"
                : null;
        }

        return (model.ToModel(outcomes, bestWeights), new GrowthHistory(steps, bestStep, reason));
    }

    private static List<double> AddOutcomeFeatures(GrowingModel model)
    {
        foreach (int outcome in model.Events.IsRanking ? [] : model.Outcomes)
        {
            model.Add(new Feature(Predicate: 0, outcome), weight: 0);
        }

        return [.. model.Weights];
    }

    private static List<double> AddFeatures(GrowingModel model, GrowthOptions options)
    {
        (int size, double leastGain) = (model.Features.Count, Math.Max(options.MinGain, RoundingError));
        return options.Growth == GrowthMethod.Lazy
            ? LazySelection.AddBatch(
                model,
                Math.Min(Math.Max((int)(BatchShare * size), SmallestBatch), options.MaxFeatures - size),
                leastGain
            )
            : GreedySelection.AddBest(model, leastGain, options.Growth == GrowthMethod.Exact);
    }

    private static GrowthStep Record(GrowingModel model, List<double> gains, double logLikelihood, CellProbabilities heldOut) =>
        new(
            [
                .. model
                    .Features[^gains.Count..]
                    .Zip(gains, (f, gain) =>
                        new AddedFeature(model.Events.Keys[f.Predicate], f.Outcome, (float)Bits(gain, model.Events))
                    ),
            ],
            Bits(-logLikelihood, model.Events),
            Bits(-heldOut.Reset(model.Features, model.Weights), heldOut.Events)
        );

    private static double Bits(double nats, EventSet events) => nats / events.TotalWeight / Math.Log(2);
}
