using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>Word starts a new run at every edit. This joins the neighbours that are one thing to a reader.</summary>
internal static class Joining
{
    public static Item[] Of(List<Item> items) => [.. Stretches(items, AreOneThing).Select(Join)];

    /// <summary>A space at the edge of code goes to a word that it touches, or the engine would get the two as one.</summary>
    public static IEnumerable<Piece> WithSpacesOutsideCode(List<Piece> pieces)
    {
        TextPiece? WordsAt(int index) =>
            pieces.ElementAtOrDefault(index) is TextPiece { Kind: InlineKind.Words } words ? words : null;

        foreach ((int index, Piece piece) in pieces.Index())
        {
            if (piece is not TextPiece { Kind: InlineKind.Kept, Text: var text } code)
            {
                yield return piece;
                continue;
            }

            (TextPiece? before, TextPiece? after) = (WordsAt(index - 1), WordsAt(index + 1));
            bool followsWord = before?.Text is [.., char last] && char.IsLetterOrDigit(last);
            bool precedesWord = after?.Text is [char first, ..] && char.IsLetterOrDigit(first);
            int start = followsWord ? text.Length - text.TrimStart(' ').Length : 0;
            int end = precedesWord ? Math.Max(start, text.TrimEnd(' ').Length) : text.Length;
            (TextPiece?, string)[] parts = [(before, text[..start]), (code, text[start..end]), (after, text[end..])];
            foreach ((TextPiece? like, string part) in parts)
            {
                if (part != "")
                {
                    yield return like! with { Text = part };
                }
            }
        }
    }

    /// <summary>Divides a sequence wherever two neighbours do not belong together.</summary>
    public static IEnumerable<List<Item>> Stretches(IEnumerable<Item> items, Func<Item, Item, bool> belongTogether)
    {
        List<Item> stretch = [];
        foreach (Item item in items)
        {
            if (stretch is [.., var last] && !belongTogether(last, item))
            {
                yield return stretch;
                stretch = [];
            }

            stretch.Add(item);
        }

        if (stretch is not [])
        {
            yield return stretch;
        }
    }

    private static bool AreOneThing(Item last, Item next) =>
        last.Kind == next.Kind
            && (last.IsWords ? last.Format!.Equals(next.Format) : last.Kind is InlineKind.Point or InlineKind.Kept);

    private static Item Join(List<Item> stretch)
    {
        Item joined = stretch is [var only] ? only : stretch[0] with { Pieces = [.. stretch.SelectMany(item => item.Pieces)] };
        return joined.Kind == InlineKind.Point && HoldsPartOfDeletedField(joined)
            ? joined with { Kind = InlineKind.Boundary }
            : joined;
    }

    /// <summary>The parts must keep their order, in case the deletion is rejected.</summary>
    private static bool HoldsPartOfDeletedField(Item point)
    {
        int open = 0;
        foreach (XElement mark in point.Pieces.OfType<RunSibling>().SelectMany(piece => piece.Element.Descendants()))
        {
            string? type = mark.Is("fldChar") ? mark.Setting("fldCharType") : null;
            if (open == 0 && (type is "separate" or "end" || mark.Is("delInstrText")))
            {
                return true;
            }

            open += type == "begin" ? 1 : type == "end" ? -1 : 0;
        }

        return open > 0;
    }
}
