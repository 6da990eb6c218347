using System.Runtime.InteropServices;
using System.Xml;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>A place as an XML parser counts it, with both numbers from 1.</summary>
internal readonly record struct XmlPlace(int Line, int Column)
{
    /// <summary>The parser points at a tag's name.</summary>
    public static XmlPlace OfTag(IXmlLineInfo name, bool isEndTag = false) =>
        new(name.LineNumber, name.LinePosition - (isEndTag ? "</" : "<").Length);

    /// <summary>The length of a text's first line, with its line break. 0 if it has none.</summary>
    public static int LineLength(ReadOnlySpan<char> text) =>
        text.IndexOfAny('\r', '\n') is int end and >= 0 ? end + (text[end..].StartsWith("\r\n") ? 2 : 1) : 0;
}

/// <summary>
/// The characters that an XML parser has taken, from its current element on. The parser does not keep a tag's spelling.
/// </summary>
internal sealed class XmlTape
{
    private readonly List<char> _characters = [];
    private int _start;

    /// <summary>Where the characters that are still kept begin.</summary>
    public XmlPlace Start { get; private set; } = new(1, 1);

    private ReadOnlySpan<char> Kept => CollectionsMarshal.AsSpan(_characters)[_start..];

    public void Append(ReadOnlySpan<char> characters)
    {
        _characters.RemoveRange(0, _start);
        _start = 0;
        _characters.AddRange(characters);
    }

    /// <summary>
    /// Moves the start to a place, and returns what it passes. What an entity holds has its place in the DTD, which lies behind.
    /// </summary>
    public ReadOnlySpan<char> WindTo(XmlPlace place)
    {
        ReadOnlySpan<char> before = Kept;
        for (; Start.Line < place.Line; Start = new XmlPlace(Start.Line + 1, 1))
        {
            _start += XmlPlace.LineLength(Kept);
        }

        if (Start.Line == place.Line && place.Column - Start.Column is int ahead and > 0)
        {
            _start += ahead;
            Start = place;
        }

        return before[..^Kept.Length];
    }
}
