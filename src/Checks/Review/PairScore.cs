using MtPrep.Checks.Findings;

namespace MtPrep.Checks.Review;

/// <summary>score = that of the meaning − Σ the penalty of each finding.</summary>
internal static class PairScore
{
    public static double Of(double meaning, IEnumerable<Finding> findings) => meaning - findings.Sum(PenaltyOf);

    private static double PenaltyOf(Finding finding) =>
        finding.Kind switch
        {
            // The score of the meaning has counted these.
            FindingKind.Unrelated or FindingKind.Omission or FindingKind.Addition => 0,
            FindingKind.Empty => 100,
            FindingKind.Inconsistent or FindingKind.TooLong => 2,
            FindingKind.Term => 5,

            // A sound pair scores about 13, and a fault of an exact check is all but certain.
            _ => 15,
        };
}
