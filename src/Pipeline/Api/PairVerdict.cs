using MtPrep.Pipeline.Filtering;

namespace MtPrep;

/// <summary>What the filter says of a pair.</summary>
public sealed class PairVerdict
{
    internal PairVerdict(ScoredVerdict verdict)
    {
        Score = verdict.Score;
        Reason = verdict.Reason;
    }

    /// <summary>Higher for a better pair.</summary>
    public double Score { get; }

    /// <summary>Whether the pair is worth training on.</summary>
    public bool IsKept => Reason is null;

    /// <summary>Why it is dropped, as <c>mtprep filter</c> names it, such as <c>untranslated</c>. Null if it is kept.</summary>
    public string? Reason { get; }
}
