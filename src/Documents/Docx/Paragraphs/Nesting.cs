using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>
/// Makes a span of each link, field and range whose ends nest. Of the others, the end of a range is a point, and any other end is
/// a boundary, which keeps its place.
/// </summary>
internal static class Nesting
{
    private const int MostOpen = 64;

    public static Item[] Of(IEnumerable<Item> items)
    {
        List<Item> done = [];
        List<(Bracket Bracket, int Index)> open = [];
        foreach (Item item in WithCommentMarks(items))
        {
            if (item.Kind == InlineKind.Closing && FindOpening(open, item.Bracket!) is >= 0 and int depth)
            {
                int start = open[depth].Index;
                Item span =
                    done[start] with { Kind = InlineKind.Opening, Inside = Joining.Of(done[(start + 1)..]), End = item.Pieces };
                open.RemoveRange(depth, open.Count - depth);
                done.RemoveRange(start, done.Count - start);
                done.Add(HasWords(span) ? span : Collapsed(span));
                continue;
            }

            if (item.Kind == InlineKind.Opening && open.Count < MostOpen)
            {
                open.Add((item.Bracket!, done.Count));
            }

            done.Add(Unpaired(item));
        }

        return Joining.Of(done);
    }

    /// <summary>The mark of a comment belongs with the end of its range.</summary>
    private static IEnumerable<Item> WithCommentMarks(IEnumerable<Item> items) =>
        Joining
            .Stretches(
                items,
                (last, next) => last.Pieces is [RunSibling end] && end.Element.Is("commentRangeEnd")
                    && next.Pieces is [RunChild mark] && mark.Element.Is("commentReference")
            )
            .Select(
                stretch => stretch is [var end, var mark] ? end with { Pieces = [.. end.Pieces, .. mark.Pieces] } : stretch[0]
            );

    /// <summary>Looks past what is weaker, which then stays unpaired.</summary>
    private static int FindOpening(List<(Bracket Bracket, int Index)> open, Bracket bracket)
    {
        int depth = open.FindLastIndex(opening => opening.Bracket.Kind >= bracket.Kind);
        return depth >= 0 && open[depth].Bracket == bracket ? depth : -1;
    }

    private static Item Unpaired(Item item) =>
        item.Bracket is null
            ? item
            : item with { Kind = item.Bracket.Kind == BracketKind.Range ? InlineKind.Point : InlineKind.Boundary };

    /// <summary>A reference to "4.2" or a check box has none, and must not be given any.</summary>
    private static bool HasWords(Item span) =>
        span.Inside.Any(item =>
            item.IsSpan
            || (item.IsWords && (span.Bracket!.Kind == BracketKind.Range || item.Text.Any(c => char.IsLetter(c) || c == ' ')))
        );

    private static Item Collapsed(Item span)
    {
        bool Has(InlineKind kind) => span.Inside.Any(item => item.Kind == kind);
        InlineKind kind = Has(InlineKind.Boundary) ? InlineKind.Boundary
            : Has(InlineKind.Kept) || Has(InlineKind.Words) ? InlineKind.Kept
            : Has(InlineKind.LineBreak) ? InlineKind.LineBreak
            : InlineKind.Point;
        return new Item(kind, [.. span.AllPieces()]);
    }
}
