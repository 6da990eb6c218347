using System.Text;
using MtPrep.Documents.Content;
using MtPrep.Documents.Html;

namespace MtPrep.Documents.Markdown;

/// <summary>Ways to write emphasis, each safer and less like the source than the last.</summary>
internal enum Spelling
{
    AsInSource,

    /// <summary>Asterisks, but underscores next to other asterisks.</summary>
    Alternating,
    Tags,
}

/// <summary>Writes emphasis and strikethrough so that they are read as such, whatever stands round them.</summary>
internal static class Emphasis
{
    public static bool IsMark(Piece piece) =>
        piece is { Kind: InlineKind.Opening or InlineKind.Closing, Markup: ['*' or '_' or '~', ..] };

    public static List<Piece> Spelled(List<Piece> source, Spelling spelling)
    {
        List<Piece> pieces = [.. source];
        foreach ((int opening, int closing) in Spans(source))
        {
            (string start, string end) = MarksFor(pieces, opening, closing, spelling);
            (pieces[opening], pieces[closing]) = (pieces[opening] with { Markup = start }, pieces[closing] with { Markup = end });
        }

        return pieces;
    }

    private static IEnumerable<(int Opening, int Closing)> Spans(List<Piece> pieces) =>
        from opening in pieces.Index()
        where IsMark(opening.Item) && opening.Item.Kind == InlineKind.Opening
        join closing in pieces.Index().Where(each => IsMark(each.Item) && each.Item.Kind == InlineKind.Closing)
            on opening.Item.Start equals closing.Item.OpenedAt
        select (opening.Index, closing.Index);

    private static (string Opening, string Closing) MarksFor(List<Piece> pieces, int opening, int closing, Spelling spelling)
    {
        string mark = pieces[opening].Markup!;
        bool startsApart = Separates(Neighbours.Before(pieces, opening));
        bool endsApart = Separates(Neighbours.After(pieces, closing));

        // A mark between a letter outside and punctuation inside is not emphasis, as in "a**(b)**".
        bool canBeMarked = (startsApart || Rune.IsLetterOrDigit(Neighbours.After(pieces, opening)))
            && (endsApart || Rune.IsLetterOrDigit(Neighbours.Before(pieces, closing)));
        if (spelling == Spelling.Tags || !canBeMarked)
        {
            string name = mark[0] == '~' ? "del" : mark.Length == 1 ? "em" : "strong";
            return ($"<{name}>", $"</{name}>");
        }

        bool prefersUnderscore = spelling == Spelling.Alternating
            ? opening > 0 && pieces[opening - 1] is { Markup: [.., '*'] }
            : mark[0] == '_';
        mark = mark[0] == '~' ? mark : new string(prefersUnderscore && startsApart && endsApart ? '_' : '*', mark.Length);
        return (mark, mark);
    }

    /// <summary>Parsers differ on symbols such as <c>€</c> and on rare spaces, so those are not relied on.</summary>
    private static bool Separates(Rune rune) =>
        rune.IsAscii ? !Rune.IsLetterOrDigit(rune) : rune.Value is 0xA0 or 0x3000 || (rune.IsBmp && Rune.IsPunctuation(rune));
}
