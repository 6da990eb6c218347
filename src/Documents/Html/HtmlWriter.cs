using System.Globalization;
using System.Text;

namespace MtPrep.Documents.Html;

/// <summary>Writes pieces as HTML, in which their words are only text.</summary>
/// <param name="canWrite">Says whether a character that is not special in HTML may stand as it is.</param>
/// <param name="newLine">What is written for a line feed.</param>
internal sealed class HtmlWriter(Func<Rune, bool> canWrite, string newLine)
{
    public static string Reference(Rune rune) => string.Create(CultureInfo.InvariantCulture, $"&#{rune.Value};");

    public string Text(List<Piece> pieces) => Write(pieces, quote: null);

    /// <summary>An attribute's value. If it stands in no <paramref name="quote"/>, it is given one.</summary>
    public string Value(List<Piece> pieces, char? quote) =>
        quote is null ? $"\"{Write(pieces, '"')}\"" : Write(pieces, quote);

    private string Write(List<Piece> pieces, char? quote)
    {
        var html = new StringBuilder();
        foreach (Piece piece in pieces)
        {
            html.Append(piece.Markup);
            foreach (Rune rune in (piece.IsWords ? piece.Text : "").EnumerateRunes())
            {
                html.Append(Escaped(rune, quote));
            }
        }

        return html.ToString();
    }

    private string Escaped(Rune rune, char? quote) =>
        rune.Value switch
        {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '"' when quote == '"' => "&quot;",
            '\n' => newLine,

            // XML forbids these two.
            0xFFFE or 0xFFFF => Escaped(Rune.ReplacementChar, quote),
            _ => rune.Value != quote && canWrite(rune) ? rune.ToString() : Reference(rune),
        };
}
