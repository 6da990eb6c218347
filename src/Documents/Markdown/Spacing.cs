using System.Text.RegularExpressions;
using MtPrep.Documents.Content;
using MtPrep.Documents.Html;

namespace MtPrep.Documents.Markdown;

/// <summary>Puts white space where Markdown allows it: outside emphasis, and not at the start or end of a line.</summary>
internal static partial class Spacing
{
    /// <summary>Also drops emphasis that has become empty, which cannot be written.</summary>
    public static List<Piece> Tidied(List<Piece> pieces)
    {
        List<Piece> joined = Joined(WithTightEmphasis(pieces.SelectMany(WithSpaceApart)));
        bool EndsLine(int index) => index < 0 || index == joined.Count || IsHardBreak(joined[index]);
        IEnumerable<Piece> trimmed = joined.Select((piece, index) =>
        {
            ReadOnlySpan<char> text = LineEnd().Replace(piece.Text, "\n");
            text = EndsLine(index - 1) ? text.TrimStart(" \t\n") : text;
            return piece.IsWords ? Piece.Words((EndsLine(index + 1) ? text.TrimEnd(" \t\n") : text).ToString()) : piece;
        });
        return [.. trimmed.Where(piece => piece is not { IsWords: true, Text: "" })];
    }

    public static bool IsHardBreak(Piece piece) => piece is { Kind: InlineKind.LineBreak, Markup: [not '<', ..] };

    private static IEnumerable<Piece> WithSpaceApart(Piece piece)
    {
        if (!piece.IsWords || piece.IsSpace)
        {
            return [piece];
        }

        (int start, int end) = (piece.Text.Length - piece.Text.AsSpan().TrimStart().Length, piece.Text.AsSpan().TrimEnd().Length);
        return [Piece.Words(piece.Text[..start]), Piece.Words(piece.Text[start..end]), Piece.Words(piece.Text[end..])];
    }

    private static List<Piece> WithTightEmphasis(IEnumerable<Piece> pieces)
    {
        // Openings wait for something to hold, and space waits in case a closing follows.
        List<Piece> tight = [];
        List<Piece> space = [];
        List<Piece> openings = [];
        foreach (Piece piece in pieces)
        {
            if (piece.IsSpace || IsHardBreak(piece))
            {
                space.Add(piece);
            }
            else if (!Emphasis.IsMark(piece))
            {
                tight.AddRange([.. space, .. openings, piece]);
                space.Clear();
                openings.Clear();
            }
            else if (openings is [.., var last] && piece.Closes(last))
            {
                openings.RemoveAt(openings.Count - 1);
            }
            else
            {
                (piece.Kind == InlineKind.Opening ? openings : tight).Add(piece);
            }
        }

        return [.. tight, .. space, .. openings];
    }

    private static List<Piece> Joined(List<Piece> pieces)
    {
        List<Piece> joined = [];
        for (int start = 0, end; start < pieces.Count; start = end)
        {
            int code = pieces.FindIndex(start, piece => !piece.IsWords);
            end = code >= 0 ? Math.Max(code, start + 1) : pieces.Count;
            string words = string.Concat(pieces[start..end].Select(piece => piece.Text));
            joined.AddRange(!pieces[start].IsWords ? [pieces[start]] : words != "" ? [Piece.Words(words)] : []);
        }

        return joined;
    }

    [GeneratedRegex(@"(?<![ \t])[ \t]*\n[ \t\n]*")]
    private static partial Regex LineEnd();
}
