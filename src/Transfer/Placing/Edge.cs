namespace MtPrep.Transfer.Placing;

internal enum EdgeKind
{
    Opening,
    Closing,

    /// <summary>A point with no partner, such as a line break or a footnote mark.</summary>
    Lone,
}

/// <summary>A tag, or one end of a span, at an <paramref name="Offset"/> of the source's text.</summary>
internal readonly record struct Edge(int Offset, EdgeKind Kind);

/// <summary>What is known of a place: how likely it is to be right, and whether it rests on no link at all.</summary>
internal readonly record struct Certainty(float Confidence, bool IsGuessed)
{
    public static Certainty Full => new(1, IsGuessed: false);

    public static Certainty None => new(0, IsGuessed: true);

    public Certainty And(Certainty other) => new(Math.Min(Confidence, other.Confidence), IsGuessed || other.IsGuessed);
}

/// <summary>The gap of the translation for the source's edge of this index.</summary>
internal readonly record struct EdgeAtGap(int Edge, int Gap, Certainty Certainty);

/// <summary>The same, as an offset of the translation's text.</summary>
internal readonly record struct Placement(int Edge, int Offset, Certainty Certainty);
