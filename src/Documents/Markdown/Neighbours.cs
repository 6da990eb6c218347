using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Documents.Content;
using MtPrep.Documents.Html;

namespace MtPrep.Documents.Markdown;

/// <summary>Keeps a code's meaning among new neighbours.</summary>
internal static partial class Neighbours
{
    /// <summary>U+2060, which has no width and allows no line break.</summary>
    public const string Joiner = "&#8288;";

    /// <summary>Text that is written with no escapes.</summary>
    public static Piece Verbatim(string text) => new(InlineKind.Point, 0, 0) { Markup = text };

    /// <summary>The character before a piece, or a line feed if it is the first.</summary>
    public static Rune Before(List<Piece> pieces, int index)
    {
        _ = Rune.DecodeLastFromUtf16(index > 0 ? Written(pieces[index - 1]) : "\n", out Rune rune, out _);
        return rune;
    }

    public static Rune After(List<Piece> pieces, int index)
    {
        _ = Rune.DecodeFromUtf16(index + 1 < pieces.Count ? Written(pieces[index + 1]) : "\n", out Rune rune, out _);
        return rune;
    }

    /// <summary>Two spaces break only a line that has something on it, and nothing but a tag can break the last.</summary>
    public static List<Piece> WithSoundBreaks(List<Piece> pieces, Place place) =>
    [
        .. pieces.Select((piece, index) =>
            !Spacing.IsHardBreak(piece) ? piece
            : index == pieces.Count - 1 ? piece with { Markup = "<br>" }
            : index == 0 || Spacing.IsHardBreak(pieces[index - 1]) ? piece with { Markup = "\\" + place.NewLine }
            : piece),
    ];

    /// <summary>A bare address runs on to the next space. If new neighbours would join it, it is written as a link.</summary>
    public static List<Piece> WithClosedAddresses(List<Piece> pieces, string source) =>
    [
        .. pieces.Select((piece, index) =>
            piece is { IsLink: true, Markup: { } address } && MarkdownText.IsAddress(address)
            && !CanStayBare(pieces, index, source)
                ? piece with { Markup = address.StartsWith("www.", StringComparison.Ordinal) ? WwwLink(address) : $"<{address}>" }
                : piece),
    ];

    /// <summary>Separates a code from another, from the start of a line, and from a letter if it is a formula.</summary>
    public static List<Piece> WithJoiners(List<Piece> pieces)
    {
        bool Touches(int index)
        {
            (Piece? left, Piece right) = (index > 0 ? pieces[index - 1] : null, pieces[index]);
            bool startsLine = left is not { } before || Spacing.IsHardBreak(before) || Written(before).EndsWith('\n');
            return startsLine ? !right.IsWords
                : left is { IsWords: false } && !right.IsWords ? !IsBare(left.Value) && !IsBare(right)
                : right.Markup is ['$', ..] || left!.Value.Markup is [.., '$'];
        }

        return [.. pieces.SelectMany((piece, index) => Touches(index) ? [Verbatim(Joiner), piece] : new[] { piece })];
    }

    private static bool IsBare(Piece code) => MarkdownText.IsAddress(code.Markup!);

    private static string Written(Piece piece) => piece.Markup ?? piece.Text;

    private static string WwwLink(string address) => $"[{address}](<http://{address}>)";

    private static bool CanStayBare(List<Piece> pieces, int index, string source)
    {
        // Escapes and tags would join the address, so only marks of emphasis count as the punctuation that may follow it.
        string after = Tail().Match(string.Concat(pieces.Skip(index + 1).Take(4).Select(piece =>
            Emphasis.IsMark(piece) ? "." : Written(piece)))).Value;
        int before = Before(pieces, index).Value;
        (int start, int end) = (pieces[index].Start, pieces[index].End);
        bool mayStart = before is ' ' or '\t' or '\n' or '(' || Emphasis.IsMark(pieces[index - 1])
            || (before is '"' or '\'' && start > 0 && source[start - 1] == before);
        return mayStart
            && (after.AsSpan().Trim(".,:!?)").IsEmpty || (!Special().IsMatch(after) && after == Tail().Match(source, end).Value));
    }

    [GeneratedRegex(@"[\\`*_~<&\[\]|$@]")]
    private static partial Regex Special();

    [GeneratedRegex(@"\G[^ \t\r\n]{0,64}")]
    private static partial Regex Tail();
}
