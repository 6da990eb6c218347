using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Text.Markup;

namespace MtPrep.Documents.Subtitles;

/// <summary>A tag that is no style, and stays in its cue: a voice, a time, a position.</summary>
/// <param name="Written">As in the file.</param>
/// <param name="Offset">How many characters stand before it.</param>
internal readonly record struct Mark(string Written, int Offset)
{
    public bool IsVoice => Written is ['<', 'v', ' ' or '\t' or '.', ..];
}

/// <summary>A line of a cue, with no white space round it.</summary>
internal sealed record CueLine(StyledText Styled, Mark[] Marks);

/// <summary>Reads the tags of one cue. As in players, a style that is left open ends with the cue.</summary>
internal sealed partial class CueLines(bool isWebVtt, Location location)
{
    private const int MostStyles = 16;

    private readonly List<CueLine> _lines = [];
    private readonly List<StyledText> _words = [];
    private readonly List<Mark> _marks = [];
    private Style[] _styles = [];
    private int _length;

    public List<CueLine> Read(string text)
    {
        int done = 0;
        foreach (Match code in Code().Matches(text))
        {
            AddWords(text[done..code.Index]);
            AddCode(code);
            done = code.Index + code.Length;
        }

        AddWords(text[done..]);
        EndLine();
        return _lines;
    }

    /// <summary>Many SRT files have the overrides and the line break of SubStation Alpha.</summary>
    [GeneratedRegex("""
        (?<break> [\r\n]+ | (?-i:\\N) | <br\s*/?> )
        | (?<ruby> </?ruby\b[^<>]*> | <rt\b[^<>]*>[^<]*(?:</rt>)? )
        | (?<opens> <(?<name>[ibusc]|font|lang)(?:[\s.][^<>]*)?> | \{\\(?<name>[ibus])1\} )
        | (?<closes> </(?:[ibusc]|font|lang)> | \{\\[ibus]0\} )
        | </?[a-z][^<>\r\n]*> | <[0-9]+:[0-9:.]+> | \{(?:\\|[a-z]:)[^{}\r\n]*\}
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Code();

    private void AddWords(string written)
    {
        string words = isWebVtt ? CharacterReferences.Read(written).ReplaceLineEndings(" ") : written;
        _words.Add(StyledText.Of(_length == 0 ? words.TrimStart() : words, _styles));
        _length += _words[^1].Text.Length;
    }

    /// <summary>A ruby gives the pronunciation of the source's words, so a translation has none.</summary>
    private void AddCode(Match code)
    {
        if (_length > 0 && (code.Groups["break"].Success || new Mark(code.Value, 0).IsVoice))
        {
            EndLine();
        }

        if (code.Groups["opens"].Success)
        {
            Open(code.Value, code.Groups["name"].Value);
        }
        else if (code.Groups["closes"].Success)
        {
            bool IsClosed(Style style) => style.Closing.Equals(code.Value, StringComparison.OrdinalIgnoreCase);
            int index = Array.FindLastIndex(_styles, IsClosed);
            _styles = [.. _styles.Where((_, other) => other != index)];
        }
        else if (!code.Groups["break"].Success && !code.Groups["ruby"].Success)
        {
            _marks.Add(new Mark(code.Value, _length));
        }
    }

    private void Open(string tag, string name) =>
        _styles = _styles.Length < MostStyles
            ? [.. _styles, new Style(tag.ReplaceLineEndings(" "), tag[0] == '<' ? $"</{name}>" : $@"{{\{name}0}}")]
            : throw location.Error($"has more than {MostStyles} styles open at once, which is past the limit. Close some.");

    private void EndLine()
    {
        _lines.Add(new CueLine(StyledText.Concat(_words).Trim(), [.. _marks]));
        _words.Clear();
        _marks.Clear();
        _length = 0;
    }
}
