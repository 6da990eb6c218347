using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>Each kind of bad cut is made only when the limit on length leaves no way round it but a worse kind.</summary>
internal static class GapPenalties
{
    /// <summary>Where a name or a measure is only possible. It tips the balance between gaps that are about as good.</summary>
    public const double PerhapsInName = 0.5;

    /// <summary>Before a particle, or between the parts of a date: the first place to cut what is too long.</summary>
    public const double LikelyInName = 12;

    /// <summary>Between the words of a name, or a number and its unit.</summary>
    public const double InName = 30;

    /// <summary>Inside a bracket or quotation that fits in a segment, or inside a number such as <c>10 000</c>.</summary>
    public const double Enclosed = 1e2;

    /// <summary>For each word that a segment lacks. Where the two limits cannot both hold, the maximum wins.</summary>
    public const double ShortSegment = 1e3;

    /// <summary>Before a closing mark, after an opening one, or around a segment that has no word.</summary>
    public const double StrandedMark = 1e4;

    public const double Unspaced = 1e5;
    public const double AfterElision = 1e7;
    public const double InSwappedPhrase = 1e10;

    /// <summary>Never made, even if the segment is then over the limit.</summary>
    public const double InCode = double.PositiveInfinity;

    /// <summary>0 if there is white space at the gap, outside any code and after no elision.</summary>
    public static double OfSpacing(Sentence sentence, int gap)
    {
        if (sentence.Codes.Binds(gap))
        {
            return InCode;
        }

        if (gap > 0 && sentence.IsElision(gap - 1))
        {
            return AfterElision;
        }

        return sentence.TouchesPrevious(gap) ? Unspaced : 0;
    }
}
