using MtPrep.Transfer.Spans;

namespace MtPrep;

/// <summary>What a span of the source became in the translation.</summary>
public sealed class PlacedSpan
{
    internal PlacedSpan(CarriedSpan span)
    {
        Range = span.Range.Start..span.Range.End;
        Confidence = span.Certainty.Confidence;
        IsGuessed = span.Certainty.IsGuessed;
    }

    /// <summary>Its characters in the translation.</summary>
    public Range Range { get; }

    /// <summary>How likely the less certain of its ends is to be right, from 0 to 1.</summary>
    public double Confidence { get; }

    /// <summary>Whether no link supports the place.</summary>
    public bool IsGuessed { get; }
}
