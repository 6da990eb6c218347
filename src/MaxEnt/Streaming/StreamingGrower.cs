using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Growth;

namespace MtPrep.MaxEnt.Streaming;

/// <summary>−ln p summed over some events.</summary>
internal readonly record struct Loss(double Nats, long Events)
{
    public double BitsPerEvent => Nats / Math.Max(Events, 1) / Math.Log(2);

    public static Loss operator +(Loss first, Loss second) => new(first.Nats + second.Nats, first.Events + second.Events);
}

/// <summary>A model that was grown on a stream: its packed features, and how they grew.</summary>
internal sealed record StreamedModel(ulong[] Features, GrowthTrace Growth)
{
    public HashedWeights Weights { get; } = new(Features);
}

/// <summary>
/// Grows a model on more events than memory could hold. They are made anew from their items, such as sentences, whenever they are
/// needed. Each step is a batch of items, and the model is the one after the step with the best held-out likelihood.
/// </summary>
/// <param name="learn">Gives the learner an item's gradients, and returns the loss that it had before.</param>
/// <param name="measure">Gives an item's loss.</param>
internal sealed class StreamingGrower<TItem>(Func<TItem, OnlineLearner, Loss> learn, Func<TItem, HashedWeights, Loss> measure)
{
    private const int MostPasses = 20;
    private const int StepsInPass = 4;

    /// <summary>The first step has this share of a pass, and steps then double to their full size.</summary>
    private const int FirstStepsInPass = 32;

    /// <summary>
    /// The items should be in random order. After the first pass, no more than <paramref name="mostVisits"/> are read in all. It
    /// runs on one thread, so the result cannot depend on their number.
    /// </summary>
    public StreamedModel Grow(
        IReadOnlyList<TItem> training,
        IReadOnlyList<TItem> heldOut,
        OnlineLearner learner,
        int patience,
        int mostVisits,
        Work work
    )
    {
        int visits = (int)Math.Max(Math.Min((long)MostPasses * training.Count, mostVisits), training.Count);
        List<GrowthPoint> steps = [];
        ulong[] bestFeatures = [];
        int best = 0;
        int visited = 0;
        while (visited < visits && steps.Count - best <= patience)
        {
            int size = Math.Clamp(visited, (training.Count / FirstStepsInPass) + 1, (training.Count / StepsInPass) + 1);
            Loss loss = default;
            for (int end = Math.Min(visited + size, visits); visited < end; visited++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                learner.Begin(visited % training.Count);
                loss += learn(training[visited % training.Count], learner);
            }

            Loss heldOutLoss = heldOut.Aggregate(default(Loss), (sum, item) => sum + measure(item, learner.Weights));
            steps.Add(new GrowthPoint(learner.FeatureCount, loss.BitsPerEvent, heldOutLoss.BitsPerEvent));

            // Until every item has been seen, a worse step is only noise.
            if (visited - size < training.Count || heldOutLoss.BitsPerEvent < steps[best].HeldOutBits)
            {
                best = steps.Count - 1;
                bestFeatures = visited < training.Count ? [] : learner.Weights.Pack();
            }
        }

        string reason = visited < visits
            ? $"the held-out likelihood did not rise in {patience} steps"
            : FormattableString.Invariant($"reached the limit of {(double)visits / training.Count:0.#} passes");
        return new StreamedModel(bestFeatures, new GrowthTrace(steps, best, reason));
    }
}
