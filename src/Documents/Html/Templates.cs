using System.Text.RegularExpressions;
using MtPrep.Documents.Content;

namespace MtPrep.Documents.Html;

/// <summary>A template's code is run before a page is parsed, so its quotes and brackets are not the page's markup.</summary>
internal static partial class Templates
{
    /// <summary>PHP, ASP, JSP and ERB. Each pattern stops where the next of its kind starts, so a search is linear.</summary>
    private const string Scriptlet = @"<\?(?:php\b|=)(?>[^<?]+|<(?!\?)|\?(?!>))*\?>|<%(?>[^<%]+|<(?!%)|%(?!>))*%>";

    private const string Braced = @"\{\{[<%]?[^<{}`\r\n]*\}\}|\{%[^<{}`\r\n]*%\}";

    /// <summary>The same length of text, with letters in place of the code.</summary>
    public static string Masked(string html) => WithBracesMasked(Overwritten(html, Scriptlets(), keptAtEachEnd: 0));

    public static string WithBracesMasked(string text) => Overwritten(text, Braces(), keptAtEachEnd: 1);

    /// <summary>A range of text as words, and as codes for the templates and addresses that must keep their bytes.</summary>
    public static IEnumerable<Piece> Read(HtmlSource source, int start, int end, Func<string, string> decode)
    {
        string text = source.Stretch(start, end);
        int done = 0;
        IEnumerable<(int Start, int End, InlineKind Kind)> codes = Untranslatable.MayBeIn(text) ? CodesIn(text) : [];
        foreach ((int from, int to, InlineKind kind) in codes.Where(code => code.Start >= done))
        {
            if (from > done)
            {
                yield return new Piece(InlineKind.Words, start + done, start + from, decode(text[done..from]));
            }

            yield return new Piece(kind, start + from, start + to, decode(text[from..to]));
            done = to;
        }

        if (done < text.Length)
        {
            yield return new Piece(InlineKind.Words, start + done, end, decode(text[done..]));
        }
    }

    private static string Overwritten(string text, Regex pattern, int keptAtEachEnd) =>
        !pattern.IsMatch(text) ? text : string.Create(text.Length, text, (masked, source) =>
        {
            source.CopyTo(masked);
            foreach (ValueMatch match in pattern.EnumerateMatches(source))
            {
                masked.Slice(match.Index, match.Length)[keptAtEachEnd..^keptAtEachEnd].Fill('x');
            }
        });

    private static IEnumerable<(int Start, int End, InlineKind Kind)> CodesIn(string text)
    {
        IEnumerable<(int Start, int End, InlineKind Kind)> scriptlets =
            from match in Scriptlets().Matches(text)
            let kind = Printing().IsMatch(match.ValueSpan) ? InlineKind.Kept : InlineKind.Boundary
            select (match.Index, match.Index + match.Length, kind);
        return Untranslatable.In(text)
            .Where(code => code.Kind == InlineKind.Boundary || !NeverEscaped().IsMatch(text.AsSpan(code.Start..code.End)))
            .Concat(scriptlets)
            .Concat(Braces().Matches(text).Select(match => (match.Index, match.Index + match.Length, InlineKind.Kept)))
            .OrderBy(code => code.Item1);
    }

    [GeneratedRegex(Scriptlet)]
    private static partial Regex Scriptlets();

    [GeneratedRegex(Braced)]
    private static partial Regex Braces();

    [GeneratedRegex(@"^<(?:[?%][=:-]|\?php\s+(?:echo|print)\b)")]
    private static partial Regex Printing();

    /// <summary>Such as <c>%s</c> and <c>{0}</c>. Translation guards them, and knows which must stay in order.</summary>
    [GeneratedRegex(@"^[%{][{}:.!+\p{L}\d-]+$")]
    private static partial Regex NeverEscaped();
}
