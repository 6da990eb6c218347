using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>
/// Bookmarks and the like: two empty elements with one id, which may overlap anything and lie paragraphs apart.
/// </summary>
internal static class Ranges
{
    private const string Start = "Start";
    private const string End = "End";

    /// <summary>Null if no range has an element of this name.</summary>
    public static InlineKind? KindOf(string name) =>
        name.EndsWith(Start, StringComparison.Ordinal) ? InlineKind.Opening
        : name.EndsWith(End, StringComparison.Ordinal) ? InlineKind.Closing
        : null;

    public static Bracket? BracketOf(Piece piece)
    {
        if (piece is not RunSibling { Kind: InlineKind.Opening or InlineKind.Closing, Element: var mark })
        {
            return null;
        }

        string family = mark.Name.LocalName[..^(piece.Kind == InlineKind.Opening ? Start : End).Length];
        return new Bracket(BracketKind.Range, $"{family} {mark.Setting("id")}");
    }

    /// <summary>The ends of a range that is no span move freely. Where the end has come first, the two change places.</summary>
    public static void RestoreOrder(List<Piece> pieces)
    {
        Dictionary<Bracket, int> ends = [];
        for (int index = 0; index < pieces.Count; index++)
        {
            if (BracketOf(pieces[index]) is not { } range)
            {
                continue;
            }

            if (pieces[index].Kind == InlineKind.Closing)
            {
                ends[range] = index;
            }
            else if (ends.Remove(range, out int end))
            {
                (pieces[end], pieces[index]) = (pieces[index], pieces[end]);
            }
        }
    }
}
