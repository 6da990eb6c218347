using System.Text.RegularExpressions;
using MtPrep.Documents.Layout;
using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Plain;

/// <summary>A line of a file or of a table's cell: its margin, any bullet or number, and its words.</summary>
internal sealed partial class Line
{
    private readonly int _marginEnd;
    private readonly int _wordsStart;
    private readonly int _wordsEnd;

    public Line(string written, int number)
    {
        (Written, Number) = (written, number);
        _wordsEnd = written.AsSpan().TrimEnd().Length;
        Match start = Start().Match(written, 0, _wordsEnd);
        (_marginEnd, _wordsStart) = (start.Groups["margin"].Length, start.Length);
        Width = Columns.Of(written.AsSpan(.._wordsEnd));
    }

    public string Written { get; }

    /// <summary>In the file, from 0.</summary>
    public int Number { get; }

    public int Width { get; }

    /// <summary>The indent, with any signs of a quotation or a comment.</summary>
    public string Margin => Written[.._marginEnd];

    /// <summary>The margin, and the bullet or number.</summary>
    public string Prefix => Written[.._wordsStart];

    public string Words => Written[_wordsStart.._wordsEnd];

    /// <summary>The words, for a line whose number turns out to be one of them.</summary>
    public string AfterMargin => Written[_marginEnd.._wordsEnd];

    public string TrailingSpace => Written[_wordsEnd..];

    public bool HasLabel => _wordsStart > _marginEnd;

    public bool IsNumbered => Written.AsSpan(_marginEnd.._wordsStart).ContainsAnyInRange('0', '9');

    /// <summary>Not blank, a rule, or a command after a shell's prompt.</summary>
    public bool IsText => Written.AsSpan(_wordsStart.._wordsEnd) is not ([] or ['$', ' ', ..]) && !IsRule;

    /// <summary>Whether a quarter of it is digits and signs, as in a program's output.</summary>
    public bool LooksLikeData => 4 * Words.Count(sign => sign is > ' ' and <= '~' && !char.IsAsciiLetter(sign)) > Words.Length;

    /// <summary>An underline, a rule, or a border between the rows of a table.</summary>
    public bool IsRule => Rule().IsMatch(Written.AsSpan(_marginEnd.._wordsEnd));

    /// <summary>Whether it ends with a stop or a colon, and perhaps a bracket or quotation mark.</summary>
    public bool EndsSentence =>
        Written.AsSpan(.._wordsEnd).TrimEnd("\"')]”’»」』）") is [.., char last] && (last == ':' || Punctuation.IsStop($"{last}"));

    /// <summary>How wide the line before would be with the first word of this one.</summary>
    public int WidthOnJoining(Line before)
    {
        string words = AfterMargin;
        int end = Gap.In(words).Where(gap => gap.Kind > GapKind.Forced).Select(gap => gap.Start).FirstOrDefault(words.Length);
        return before.Width + 1 + Columns.Of(words.AsSpan(..end));
    }

    [GeneratedRegex("""
        ^(?<margin> (?> \s+ | > | \#+(?=\s|$) )* )
        (?> (?: [-*+•◦▪‣·–—] | \[[ xX]\] | \[[0-9]{1,3}\]
              | \(? (?: [0-9]{1,3} | [a-z] | [ivx]{2,5} | [A-Z](?=\)|\.[0-9]) ) (?:\.[0-9]{1,3}){0,8} [.)] ) \s+ | ・ ){0,3}
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Start();

    [GeneratedRegex(@"^[-=_*~+#^|:\s\u2500-\u257F]{2,}$(?<=[-=_*~#^─━═].*)")]
    private static partial Regex Rule();
}
