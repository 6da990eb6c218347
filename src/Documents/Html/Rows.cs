using MtPrep.Documents.Content;

namespace MtPrep.Documents.Html;

/// <summary>Tells a menu or a row of buttons from a sentence, so that each of its items is translated alone.</summary>
internal static class Rows
{
    private const string MenuSeparators = "|·•›";

    /// <summary>Fixes the ends at which two items meet. The pieces hold no boundary.</summary>
    public static void FixItems(ArraySegment<Piece> pieces)
    {
        foreach (int end in BetweenLinks(pieces).Concat(BetweenLabels(pieces)))
        {
            pieces[end] = pieces[end].Fixed();
        }
    }

    /// <summary>Links are a row if no word stands outside them, or if only a menu's separator stands between them.</summary>
    private static IEnumerable<int> BetweenLinks(ArraySegment<Piece> pieces)
    {
        int Lettered(Range range) => pieces[range].Count(piece => piece.HasLetters);
        bool Separates(Range gap) => Lettered(gap) == 0 && pieces[gap].Any(piece => piece.Text.Any(MenuSeparators.Contains));

        Range[] links = [.. LinksIn(pieces)];
        bool isAllLinks = links.Length > 1 && links.Sum(Lettered) == Lettered(..);
        return links.Zip(links.Skip(1), (first, second) => first.End..second.Start)
            .Where(gap => isAllLinks || Separates(gap))
            .SelectMany(gap => new[] { gap.Start.Value - 1, gap.End.Value });
    }

    /// <summary>Only a style sheet separates <c>&lt;span&gt;Home&lt;/span&gt;&lt;span&gt;News&lt;/span&gt;</c>.</summary>
    private static IEnumerable<int> BetweenLabels(ArraySegment<Piece> pieces) =>
        Enumerable.Range(1, Math.Max(0, pieces.Count - 3)).Where(index =>
            (pieces[index].Kind, pieces[index + 1].Kind) is (InlineKind.Closing, InlineKind.Opening)
            && char.IsLower(pieces[index - 1].Text.LastOrDefault())
            && char.IsUpper(pieces[index + 2].Text.FirstOrDefault()));

    private static IEnumerable<Range> LinksIn(ArraySegment<Piece> pieces)
    {
        for (int index = 0, opening = -1; index < pieces.Count; index++)
        {
            if (opening < 0 && pieces[index] is { Kind: InlineKind.Opening, IsLink: true })
            {
                opening = index;
            }
            else if (opening >= 0 && pieces[index].Closes(pieces[opening]))
            {
                yield return opening..(index + 1);
                opening = -1;
            }
        }
    }
}
