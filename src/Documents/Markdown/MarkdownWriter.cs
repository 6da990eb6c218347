using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Documents.Files;
using MtPrep.Documents.Html;

namespace MtPrep.Documents.Markdown;

/// <summary>Writes pieces as Markdown, in which their words are only text and their codes mean what they did.</summary>
/// <param name="document">The source.</param>
/// <param name="isLabel">Says whether a link definition has this label.</param>
internal sealed partial class MarkdownWriter(DocumentText document, Func<string, bool> isLabel)
{
    /// <summary>The first that parses as it should is taken, or else the last.</summary>
    private static readonly (Spelling Spelling, bool HasJoiners)[] Ways =
    [
        (Spelling.AsInSource, false),
        (Spelling.Alternating, false),
        (Spelling.Tags, false),
        (Spelling.Alternating, true),
        (Spelling.Tags, true),
    ];

    private readonly Repertoire _repertoire = new(document);

    /// <summary>For HTML in Markdown, where a blank line, a bar, a backtick or a dollar sign could end what holds it.</summary>
    public HtmlWriter ForHtml() => new(rune => rune.Value is not ('|' or '`' or '$') && _repertoire.Has(rune), newLine: " ");

    public string Text(List<Piece> translated, Place place, Piece[] source)
    {
        var escaping = new Escaping(place, isLabel, string.Concat(source.Select(piece => piece.Text)));
        List<Piece> tidied = Neighbours.WithSoundBreaks(Spacing.Tidied(translated), place);
        tidied = Neighbours.WithClosedAddresses(tidied, document.Text);
        string written = "";
        foreach ((Spelling spelling, bool hasJoiners) in Ways)
        {
            List<Piece> pieces = Emphasis.Spelled(hasJoiners ? Neighbours.WithJoiners(tidied) : tidied, spelling);
            Draft draft = escaping.Write(pieces, _repertoire.Has);
            written = draft.Text;
            if (pieces.TrueForAll(piece => piece.IsWords) || Proof.Holds(draft, place, isLabel))
            {
                break;
            }
        }

        return written;
    }

    /// <summary>A link's title, which stands in this <paramref name="quote"/> or in brackets.</summary>
    public string Title(List<Piece> translated, char quote)
    {
        string Escaped(Rune rune) =>
            rune.Value == '\n' ? " "
            : rune.Value is '\\' or '|' or '`' or '$' || !_repertoire.Has(rune) ? HtmlWriter.Reference(rune)
            : rune.Value == quote || (quote == '(' && rune.Value == ')') ? $"\\{rune}"
            : rune.ToString();

        return string.Concat(translated.Select(piece =>
            piece.Markup ?? string.Concat(Reference().Replace(piece.Text, "&amp;").EnumerateRunes().Select(Escaped))));
    }

    [GeneratedRegex(@"&(?=#?\w*(?:;|\z))")]
    private static partial Regex Reference();
}
