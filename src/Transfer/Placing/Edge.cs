namespace MtPrep.Transfer.Placing;

internal enum EdgeKind
{
    Opening,
    Closing,

    /// <summary>A point with no partner, such as a line break or a footnote mark.</summary>
    Lone,
}

/// <summary>A tag, or one end of a span, at an <paramref name="Offset"/> of the source's text.</summary>
/// <param name="Offset">In UTF-16 code units.</param>
/// <param name="Partner">The index of the edge at the other end of its span.</param>
/// <param name="IsFixed">Whether no other edge may move past it.</param>
internal readonly record struct Edge(int Offset, int? Partner = null, bool IsFixed = false)
{
    public EdgeKind KindAt(int index) => Partner is null ? EdgeKind.Lone : Partner > index ? EdgeKind.Opening : EdgeKind.Closing;
}

/// <summary>What is known of a place: how likely it is to be right, and whether it rests on no link at all.</summary>
internal readonly record struct Certainty(float Confidence, bool IsGuessed)
{
    public static Certainty Full => new(1, IsGuessed: false);

    public static Certainty None => new(0, IsGuessed: true);

    public Certainty And(Certainty other) => new(Math.Min(Confidence, other.Confidence), IsGuessed || other.IsGuessed);
}

/// <summary>The translation's gap for the source's edge of this index, and whether the next must touch it.</summary>
internal readonly record struct EdgeAtGap(int Edge, int Gap, Certainty Certainty, bool TouchesNext = false);

/// <summary>The same, as an offset of the translation's text.</summary>
internal readonly record struct Placement(int Edge, int Offset, Certainty Certainty);
