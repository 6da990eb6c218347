using MtPrep.Checks.Findings;

namespace MtPrep.Checks.Review;

/// <summary>score = ln of the odds that the meanings agree − Σ the penalty of each finding.</summary>
internal static class PairScore
{
    public static double Of(double meaning, IEnumerable<Finding> findings) => meaning - findings.Sum(PenaltyOf);

    private static double PenaltyOf(Finding finding) =>
        finding.Kind switch
        {
            // The score of the meaning has counted these.
            FindingKind.Unrelated or FindingKind.Omission or FindingKind.Addition => 0,
            FindingKind.Empty => 100,
            FindingKind.Untranslated => 10,
            FindingKind.Term or FindingKind.Inconsistent or FindingKind.TooLong => 1,
            _ => 3,
        };
}
