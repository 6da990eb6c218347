using MtPrep.MaxEnt.Growth;

namespace MtPrep.MaxEnt.Training;

/// <summary>
/// The history of a model that was grown again on all events, to the size that a trial chose. The rerun picks its own features,
/// so the steps are its own. It holds nothing out, so each step has the held-out bits of the trial's step nearest in size.
/// </summary>
internal static class RerunHistory
{
    /// <summary><paramref name="finalBits"/> are the training bits of the model after its final fit.</summary>
    public static GrowthHistory Of(GrowthHistory rerun, GrowthHistory trial, double finalBits)
    {
        int[] sizes = SizesOf(rerun);
        int[] trialSizes = SizesOf(trial);
        double HeldOutBitsAt(int size)
        {
            int nearest = Enumerable.Range(0, trialSizes.Length).MinBy(step => Math.Abs(trialSizes[step] - size));
            return trial.Steps[nearest].HeldOutBits;
        }

        GrowthStep[] steps = [.. rerun.Steps.Zip(sizes, (step, size) => step with { HeldOutBits = HeldOutBitsAt(size) })];
        steps[rerun.BestStep] = steps[rerun.BestStep] with { TrainingBits = finalBits };
        bool reachedSize = sizes[^1] == trialSizes[trial.BestStep];
        string reason = reachedSize
            ? $"reached the best size of a trial run with held-out events, which ended with \"{trial.Reason}\""
            : rerun.Reason;
        return new GrowthHistory(steps, rerun.BestStep, reason);
    }

    /// <summary>The number of features after each step.</summary>
    private static int[] SizesOf(GrowthHistory history) => [.. GrowthTrace.Of(history).Steps.Select(step => step.Features)];
}
