using MtPrep.Transfer.Markup;

namespace MtPrep;

/// <summary>A translation with its source's tags in place.</summary>
public sealed class TaggedTranslation
{
    internal TaggedTranslation(CarriedTags carried)
    {
        Text = carried.Tagged;
        Tags = Array.ConvertAll(carried.Tags, tag => new PlacedTag(tag));
        LostCodes = carried.Lost;
    }

    /// <summary>The translation with its tags. Its own bare &amp;, &lt; and &gt; are escaped.</summary>
    public string Text { get; }

    /// <summary>The tags in their new order: each of the source once, or once for each branch of an ICU choice.</summary>
    public IReadOnlyList<PlacedTag> Tags { get; }

    /// <summary>The source's placeholders that the translation lacks, and any tags that had no place without them.</summary>
    public IReadOnlyList<string> LostCodes { get; }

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
