using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>
/// Always swapping or never swapping, whichever is commoner in training, and the share of test events that it gets right, if
/// there are any. Never swapping alone would flatter a model wherever most phrases swap.
/// </summary>
internal sealed record MajorityBaseline(bool Swaps, double? Accuracy)
{
    public string Name => Swaps ? "always swapping" : "never swapping";

    /// <summary>A tie goes to never swapping.</summary>
    public static MajorityBaseline Measure(IReadOnlyList<PackedExample> training, IReadOnlyList<PackedExample> test)
    {
        static bool IsSwap(PackedExample example) => example.Outcome == PatternEvents.Swapped;

        bool swaps = training.Count(IsSwap) > training.Count / 2;
        int right = test.Count(example => IsSwap(example) == swaps);
        return new MajorityBaseline(swaps, test.Count == 0 ? null : (double)right / test.Count);
    }
}
