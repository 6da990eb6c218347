using System.Text;

namespace MtPrep.Text.Markup;

/// <summary>A line as plain text and the inline codes that lie in it. Each code is a point, or one end of a span.</summary>
internal sealed class MarkedText
{
    /// <summary>Where each code starts and ends in <see cref="Plain"/>.</summary>
    private readonly int[] _plainStarts;
    private readonly int[] _plainEnds;

    private MarkedText(string line, bool readsTags)
    {
        Line = line;
        (Codes, Flaw) = CodeLexer.Read(line, readsTags);
        _plainStarts = new int[Codes.Length];
        _plainEnds = new int[Codes.Length];
        var plain = new StringBuilder();
        int copied = 0;
        foreach ((int index, Code code) in Codes.Index())
        {
            _plainStarts[index] = plain.Append(line.AsSpan(copied..code.Start)).Length;
            _plainEnds[index] = plain.Append(PlainTextOf(code)).Length;
            copied = code.End;
        }

        Plain = copied == 0 ? line : plain.Append(line.AsSpan(copied)).ToString();
    }

    /// <summary>As it is written.</summary>
    public string Line { get; }

    /// <summary>Without tags, and with character references read. Placeholders stand in it as they are written.</summary>
    public string Plain { get; }

    /// <summary>In the line's order.</summary>
    public Code[] Codes { get; }

    /// <summary>The first thing that is wrong with the tags, and its remedy. Null if they are well formed.</summary>
    public string? Flaw { get; }

    /// <summary>Each tag, and its offset in the plain text.</summary>
    public IEnumerable<(Code Tag, int Offset)> Tags => Codes.Zip(_plainStarts).Where(item => item.First.Kind == CodeKind.Tag);

    public static MarkedText Parse(string line) => new(line, readsTags: true);

    /// <summary>For text in which what looks like a tag is text, as it is in a plain translation.</summary>
    public static MarkedText ParseWithoutTags(string line) => new(line, readsTags: false);

    /// <summary>Where each of these rising offsets of the plain text is in the line. None falls inside a code.</summary>
    public IEnumerable<int> LineOffsets(IEnumerable<int> plainOffsets)
    {
        int before = 0;
        foreach (int offset in plainOffsets)
        {
            while (before < Codes.Length && _plainStarts[before] < offset)
            {
                before++;
            }

            yield return before == 0 ? offset : Codes[before - 1].End + Math.Max(offset - _plainEnds[before - 1], 0);
        }
    }

    private static string PlainTextOf(Code code) =>
        code.Kind switch
        {
            CodeKind.Tag => "",
            CodeKind.Reference => CharacterReferences.Read(code.Written),
            _ => code.Written,
        };
}
