namespace MtPrep;

/// <summary>What a <see cref="TranslationChecker"/> says of a corpus.</summary>
public sealed class CheckReport
{
    internal CheckReport(CheckedPair[] pairs, string[] warnings) => (Pairs, Warnings) = (pairs, warnings);

    /// <summary>Every pair, in order.</summary>
    public IReadOnlyList<CheckedPair> Pairs { get; }

    /// <summary>What the command would warn of, such as a check that had too few pairs to learn from.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
