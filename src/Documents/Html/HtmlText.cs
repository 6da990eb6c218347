using System.Text.RegularExpressions;
using MtPrep.Documents.Content;
using MtPrep.Text.Markup;

namespace MtPrep.Documents.Html;

/// <summary>Reads the text between two tags.</summary>
internal static partial class HtmlText
{
    public static IEnumerable<Piece> Read(HtmlSource source, int start, int end) =>
        source.IsXml ? ReadXml(source.Text, start, end) : Templates.Read(source.Text, start, end, Tokens.DecodeText);

    /// <summary>A CDATA section is words, and an entity of the document's own is kept.</summary>
    private static IEnumerable<Piece> ReadXml(string text, int start, int end)
    {
        List<Piece> pieces = [];
        int done = start;
        for (Match match = SectionOrEntity().Match(text, start, end - start); match.Success; match = match.NextMatch())
        {
            Group section = match.Groups["section"];
            if (pieces.Count <= HtmlSource.MostPieces && (section.Success || CharacterReferences.Read(match.Value) == match.Value))
            {
                pieces.AddRange(Templates.Read(text, done, match.Index, Tokens.DecodeText));
                done = match.Index + match.Length;
                pieces.Add(section.Success
                    ? new Piece(InlineKind.Words, match.Index, done, section.Value.ReplaceLineEndings("\n"))
                    : new Piece(InlineKind.Kept, match.Index, done, match.Value));
            }
        }

        return pieces.Concat(Templates.Read(text, done, end, Tokens.DecodeText));
    }

    [GeneratedRegex(@"<!\[CDATA\[(?<section>.*?)(?:\]\]>|\z)|&[A-Za-z_][\w.-]*;", RegexOptions.Singleline)]
    private static partial Regex SectionOrEntity();
}
