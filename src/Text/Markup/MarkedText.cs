using System.Text;

namespace MtPrep.Text.Markup;

/// <summary>A line as plain text and the inline codes that lie in it. Each code is a point, or one end of a span.</summary>
internal sealed class MarkedText
{
    private MarkedText(string line, bool readsTags)
    {
        Line = line;
        (Codes, Flaw) = CodeLexer.Read(line, readsTags);
        Tags = Array.FindAll(Codes, code => code.Kind == CodeKind.Tag);
        Plain = Codes is [] ? line : ReadPlain();
    }

    /// <summary>As it is written.</summary>
    public string Line { get; }

    /// <summary>Without tags, and with character references read. Placeholders stand in it as they are written.</summary>
    public string Plain { get; }

    /// <summary>In the line's order.</summary>
    public Code[] Codes { get; }

    /// <summary>The first thing that is wrong with the tags, and its remedy. Null if they are well formed.</summary>
    public string? Flaw { get; }

    /// <summary>The codes that are no part of the plain text.</summary>
    public Code[] Tags { get; }

    /// <summary>Whether it has one of ICU's plurals or selects.</summary>
    public bool HasChoice => Array.Exists(Codes, code => code.Kind == CodeKind.Choice);

    public static MarkedText Parse(string line) => new(line, readsTags: true);

    /// <summary>For text in which what looks like a tag is text, as it is in a plain translation.</summary>
    public static MarkedText ParseWithoutTags(string line) => new(line, readsTags: false);

    /// <summary>Where an offset of the plain text is in the line. One inside a code goes to the code's end.</summary>
    public int LineOffset(int plainOffset)
    {
        int before = ~Codes.AsSpan().BinarySearch(new Before(plainOffset)) - 1;
        return before < 0 ? plainOffset : Codes[before].End + Math.Max(plainOffset - Codes[before].PlainEnd, 0);
    }

    private static string PlainTextOf(Code code) =>
        code.Kind switch
        {
            CodeKind.Tag => "",
            CodeKind.Reference => CharacterReferences.Read(code.Written),
            _ => code.Written,
        };

    private string ReadPlain()
    {
        var plain = new StringBuilder(Line.Length);
        int copied = 0;
        foreach (Code code in Codes)
        {
            code.PlainStart = plain.Append(Line.AsSpan(copied..code.Start)).Length;
            code.PlainEnd = plain.Append(PlainTextOf(code)).Length;
            copied = code.End;
        }

        return plain.Append(Line.AsSpan(copied)).ToString();
    }

    /// <summary>Equals no code, and sorts before all that start at an offset or later.</summary>
    private readonly struct Before(int plainOffset) : IComparable<Code>
    {
        public int CompareTo(Code? other) => other!.PlainStart < plainOffset ? 1 : -1;
    }
}
