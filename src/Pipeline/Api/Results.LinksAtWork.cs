using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Filtering;
using MtPrep.Transfer.Markup;
using MtPrep.Transfer.Spans;

namespace MtPrep;

/// <summary>A translation with its source's tags in place.</summary>
public sealed class TaggedTranslation
{
    internal TaggedTranslation(CarriedTags carried)
    {
        Text = carried.Tagged;
        Tags = Array.ConvertAll(carried.Tags, tag => new PlacedTag(tag));
    }

    /// <summary>The translation with its tags. Its own bare &amp;, &lt; and &gt; are escaped.</summary>
    public string Text { get; }

    /// <summary>Each tag of the source once, in their new order.</summary>
    public IReadOnlyList<PlacedTag> Tags { get; }

    /// <summary>The <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}

/// <summary>A tag, and where it goes in the translation.</summary>
public sealed class PlacedTag
{
    internal PlacedTag(CarriedTag tag)
    {
        Tag = tag.Written;
        Offset = tag.Offset;
        Confidence = tag.Certainty.Confidence;
        IsGuessed = tag.Certainty.IsGuessed;
    }

    /// <summary>The tag as it is written in the source.</summary>
    public string Tag { get; }

    /// <summary>The index of the <see cref="char"/> of the plain translation that it goes before.</summary>
    public int Offset { get; }

    /// <summary>How likely the place is to be right, from 0 to 1.</summary>
    public double Confidence { get; }

    /// <summary>Whether no link supports the place.</summary>
    public bool IsGuessed { get; }
}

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

/// <summary>The links of one pair, between the pieces of SentencePiece models.</summary>
public sealed class PieceAlignment
{
    internal PieceAlignment(LinkedPieces linked)
    {
        SourcePieces = [.. linked.Source.Pieces.Select(piece => piece.Text)];
        TargetPieces = [.. linked.Target.Pieces.Select(piece => piece.Text)];
        Links = WordLink.AllOf(linked.Alignment);
        Score = linked.Alignment.Score;
    }

    /// <summary>The pieces of the source as <c>spm_encode</c> prints them, or its tokens if it has no model.</summary>
    public IReadOnlyList<string> SourcePieces { get; }

    /// <summary>The same for the target.</summary>
    public IReadOnlyList<string> TargetPieces { get; }

    /// <summary>
    /// The links in order, by the indices of pieces. Two pieces are linked if tokens that they overlap are. A pair that would
    /// have over a million links has none.
    /// </summary>
    public IReadOnlyList<WordLink> Links { get; }

    /// <summary>The pair's <see cref="WordAlignment.Score"/>, which pieces do not change.</summary>
    public double Score { get; }

    /// <summary>The links as <c>i-j</c>, as Marian's guided alignment reads them.</summary>
    public override string ToString() => WordLink.Join(Links);
}
