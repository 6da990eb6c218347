using System.Text.RegularExpressions;
using MtPrep.Documents.Content;
using MtPrep.Text.Markup;

namespace MtPrep.Documents.Html;

/// <summary>Reads the text between two tags.</summary>
internal static partial class HtmlText
{
    /// <summary>In XML, a CDATA section is words, and an entity of the document's own is kept.</summary>
    public static IEnumerable<Piece> Read(HtmlSource source, int start, int end)
    {
        Match match = source.IsXml ? SectionOrEntity().Match(source.Text, start, end - start) : Match.Empty;
        for (; match.Success; match = match.NextMatch())
        {
            Group section = match.Groups["section"];
            if (!section.Success && CharacterReferences.Read(match.Value) != match.Value)
            {
                continue;
            }

            foreach (Piece piece in Templates.Read(source, start, match.Index, Tokens.DecodeText))
            {
                yield return piece;
            }

            start = match.Index + match.Length;
            yield return section.Success
                ? new Piece(InlineKind.Words, match.Index, start, section.Value.ReplaceLineEndings("\n"))
                : new Piece(InlineKind.Kept, match.Index, start, match.Value);
        }

        foreach (Piece piece in Templates.Read(source, start, end, Tokens.DecodeText))
        {
            yield return piece;
        }
    }

    [GeneratedRegex(@"<!\[CDATA\[(?<section>.*?)(?:\]\]>|\z)|&[A-Za-z_][\w.-]*;", RegexOptions.Singleline)]
    private static partial Regex SectionOrEntity();
}
