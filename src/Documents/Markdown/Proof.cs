using System.Text.RegularExpressions;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using MtPrep.Documents.Html;
using InlineKind = MtPrep.Documents.Content.InlineKind;

namespace MtPrep.Documents.Markdown;

/// <summary>Parses a draft, to see whether it means what it should.</summary>
internal static partial class Proof
{
    /// <summary>It must be one paragraph, with markup at each of its codes and nowhere else.</summary>
    public static bool Holds(Draft draft, Place place, Func<string, bool> isLabel)
    {
        // A line's prefix gives way to as many spaces, so that the pieces keep their offsets.
        string before = place.StartsBlock ? "" : "x ";
        string text = Templates.WithBracesMasked(Prefix().Replace(draft.Text, prefix => new string(' ', prefix.Length)));
        IEnumerable<string> labels = Label().Matches(text).Select(match => LinkText.Label(match.Groups[1].Value)).Where(isLabel);
        string definitions = string.Concat(labels.Distinct().Select(label => $"\n\n[{label}]: x"));
        ContainerBlock tree = Markdig.Markdown.Parse(before + text + definitions, Dialect.Pipeline);
        if (tree.OfType<ParagraphBlock>().ToArray() is not [{ Inline: { } inlines } paragraph] || paragraph.Span.Start > 0
            || paragraph.Span.End + 1 < before.Length + text.Length)
        {
            return false;
        }

        Inline[] markup = [.. inlines.Descendants<Inline>().Where(Dialect.IsMarkup)];
        HashSet<int> starts = [.. markup.Select(inline => inline.Span.Start - before.Length)];
        HashSet<int> ends = [.. markup.Select(inline => inline.Span.End + 1 - before.Length)];
        return starts.Concat(ends.Select(end => end - 1)).All(offset => IsInCode(draft, offset))
            && draft.Pieces.Index().Where(each => IsParsed(each.Item)).All(each =>
                (each.Item.Kind == InlineKind.Closing || starts.Contains(draft.Starts[each.Index]))
                && (each.Item.Kind == InlineKind.Opening || ends.Contains(draft.Starts[each.Index + 1])));
    }

    /// <summary>A template's code and a bare address may be text to the parser.</summary>
    private static bool IsParsed(Piece piece) =>
        piece.Markup is ['`' or '[' or ']' or '*' or '_' or '~', ..] or ['!', '[', ..] or ['<', not '%', ..] or ['$', .., '$'];

    private static bool IsInCode(Draft draft, int offset)
    {
        int found = Array.BinarySearch(draft.Starts, offset);
        int index = found >= 0 ? found : ~found - 1;
        return index >= 0 && index < draft.Pieces.Count && !draft.Pieces[index].IsWords;
    }

    [GeneratedRegex(@"(?<=[\r\n])[ \t>]+")]
    private static partial Regex Prefix();

    /// <summary>Markdig allows no other escapes in a definition's label.</summary>
    [GeneratedRegex(@"\[((?>[^\[\]\\]+|\\[\[\]\\])+)\]")]
    private static partial Regex Label();
}
