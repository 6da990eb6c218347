using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Documents.Html;

namespace MtPrep.Documents.Markdown;

/// <summary>A passage as it is written, and where each of its pieces starts. The last start is the text's end.</summary>
internal sealed record Draft(List<Piece> Pieces, string Text, int[] Starts);

/// <summary>Escapes those characters of a passage's words that could be read as markup where they stand, and no others.</summary>
/// <param name="place">Where the passage stands.</param>
/// <param name="isLabel">Says whether a link definition has this label.</param>
/// <param name="source">The passage's words before translation.</param>
internal sealed partial class Escaping(Place place, Func<string, bool> isLabel, string source)
{
    /// <summary>The last is a tilde beside emphasis: GitHub looks past it for the neighbour of the mark.</summary>
    private const string Anywhere =
        @"`|\\(?![\p{L}\p{N} ])|<(?![\s=\d])|<(?=\S{0,254}@)|&(?=#?\w+;)|!(?=\[)|(?<=\])[(:]"
        + @"|(?<=https?|ftp):(?=//)|(?<=www)\.|(?<=\b(?:mailto|tel|xmpp)):(?=\S)|~(?=[*_])|(?<=[*_])~";

    /// <summary>A heading, a quotation, an item, a rule, a heading's underline or a table's second row.</summary>
    private const string AtLineStart =
        @"^(?:#(?=#*(?:\s|$))|>|[-+*](?=\s|$)|[-+=_*:|](?=[-+=_*:| \t]*$))|(?<=^\d{1,9})[.)](?=\s|$)";

    public Draft Write(List<Piece> pieces, Func<Rune, bool> canEncode)
    {
        string before = place.StartsBlock ? "" : "x ";
        string plain = before + string.Concat(pieces.Select(piece => piece.Markup ?? piece.Text));
        string words = before + string.Concat(pieces.Select(piece => piece.IsWords ? piece.Text : Blank(piece.Markup!)));
        HashSet<int> special = [.. SpecialsIn(plain, before.Length), .. Brackets(plain, words)];
        var text = new StringBuilder();
        List<int> starts = [0];
        int offset = before.Length;
        foreach (Piece piece in pieces)
        {
            text.Append(piece.Markup);
            offset += piece.Markup?.Length ?? 0;
            foreach (Rune rune in (piece.IsWords ? piece.Text : "").EnumerateRunes())
            {
                bool isLast = offset == plain.Length - 1;
                text.Append(special.Contains(offset) ? Escaped(rune, isLast) : Plain(rune, canEncode));
                offset += rune.Utf16SequenceLength;
            }

            starts.Add(text.Length);
        }

        return new Draft(pieces, text.ToString(), [.. starts]);
    }

    private static string Blank(string markup) => new(' ', markup.Length);

    private static IEnumerable<int> Places(Regex pattern, string text) => pattern.Matches(text).Select(match => match.Index);

    private string Plain(Rune rune, Func<Rune, bool> canEncode) =>
        rune.Value == '\n' ? place.NewLine : canEncode(rune) ? rune.ToString() : HtmlWriter.Reference(rune);

    private string Escaped(Rune rune, bool isLast) =>
        rune.Value switch
        {
            // GitHub finds a mail address in spite of any escape.
            '@' => Neighbours.Joiner + "@",

            // A backslash does not keep a backtick from ending code, nor a second one from escaping a cell's end.
            '`' or '$' when place.IsInCode => HtmlWriter.Reference(rune),
            '\\' when place.IsInCell && isLast => HtmlWriter.Reference(rune),
            _ => $"\\{rune}",
        };

    private IEnumerable<int> SpecialsIn(string text, int start) =>
    [
        .. Places(Special(), text),
        .. Delimiters(text),
        .. Dollars(text),
        .. NewMailAddresses(text),
        .. place.IsInCell ? Places(Bar(), text) : [],
        .. place.IsHeading ? Places(HeadingEnd(), text) : [],
        .. place.FollowsDefinition && text.AsSpan(start) is ['"' or '\'' or '(', ..] ? [start] : Array.Empty<int>(),
    ];

    /// <summary>One alone has nothing to pair with. Nor has one between spaces, or an underscore within a word.</summary>
    private static IEnumerable<int> Delimiters(string text)
    {
        char[] repeated = [.. "*_~".Where(mark => text.AsSpan().Count(mark) > 1)];
        return from run in DelimiterRun().Matches(text)
               where !run.Groups["inert"].Success && repeated.Contains(run.Value[0])
               from offset in Enumerable.Range(run.Index, run.Length)
               select offset;
    }

    /// <summary>A simple pair, as in "[sic]", stays as it is unless it would be a link or end one.</summary>
    private IEnumerable<int> Brackets(string text, string withoutCodes) =>
        from match in BracketOrPair().Matches(text)
        where match.Length == 1 || isLabel(match.Value[1..^1]) || !withoutCodes.AsSpan(match.Index).StartsWith(match.Value)
        from offset in new[] { match.Index, match.Index + match.Length - 1 }
        select offset;

    /// <summary>A formula needs two, and does not end before a digit, so prices such as "$5 or $6" stay as they are.</summary>
    private IEnumerable<int> Dollars(string text) =>
        place.IsInCode || text.AsSpan().Count('$') > 1 && Places(DollarWithoutDigit(), text).Any() ? Places(Dollar(), text) : [];

    private IEnumerable<int> NewMailAddresses(string text) =>
        from match in MailDomain().Matches(text)
        where !source.Contains(match.Value, StringComparison.OrdinalIgnoreCase)
        select match.Index;

    [GeneratedRegex(Anywhere + "|" + AtLineStart, RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Special();

    [GeneratedRegex(@"(?<inert>(?<=\S )(?:\*+|_+|~+)(?= )|(?<=[\p{L}\p{N}])_+(?=[\p{L}\p{N}]))|\*+|_+|~+")]
    private static partial Regex DelimiterRun();

    [GeneratedRegex(@"(?<![\]!])\[(?![xX]\])[\p{L}\p{N}…][\p{L}\p{N}\p{M} ,.…'’–-]*\](?![(\[:])|[\[\]]")]
    private static partial Regex BracketOrPair();

    [GeneratedRegex(@"\$")]
    private static partial Regex Dollar();

    [GeneratedRegex(@"\$(?![0-9])")]
    private static partial Regex DollarWithoutDigit();

    [GeneratedRegex(@"(?<=[A-Za-z0-9._+-])@[A-Za-z0-9_-]*\.[A-Za-z0-9]")]
    private static partial Regex MailDomain();

    [GeneratedRegex(@"\|")]
    private static partial Regex Bar();

    /// <summary>Closing marks, or an id.</summary>
    [GeneratedRegex(@"(?<= )#(?=#*\z)|\{(?=[#.:][^{}]*\}\z)")]
    private static partial Regex HeadingEnd();
}
