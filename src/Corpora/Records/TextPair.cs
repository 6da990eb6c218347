using MtPrep.Core.Errors;

namespace MtPrep.Corpora.Records;

/// <summary>A source text, its translation, and where they were read.</summary>
internal readonly record struct TextPair(string Source, string Target, Location Location)
{
    /// <summary>
    /// The pair with the inline elements that its file has, and the text here lacks. Null if there are none, as in every format
    /// whose codes stand in the text itself.
    /// </summary>
    public Lazy<MarkedPair>? Marked { get; init; }

    /// <summary>Whether it is a plural form such as the singular, in which a word may stand for the count.</summary>
    public bool MayOmitCount { get; init; }

    /// <summary>Which unit of TMX or XLIFF, or entry of PO, it is from; see <see cref="UnitCounter"/>. Else 0.</summary>
    public long UnitNumber { get; init; }
}

/// <summary>The content of a unit's two segments, as XML.</summary>
internal sealed record MarkedPair(string Source, string Target);
