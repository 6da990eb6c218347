using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Documents.Files;
using MtPrep.Text.Markup;

namespace MtPrep.Documents.Xliff;

/// <summary>Writes text and attributes into an XML file.</summary>
internal sealed partial class XmlSpelling(DocumentText file)
{
    /// <summary>A file in a legacy encoding stays in it, as XML can refer to any character by its number.</summary>
    private readonly bool _isUnicode =
        file.Encoding is UTF8Encoding or UnicodeEncoding or UTF32Encoding && !LegacyDeclaration().IsMatch(file.Text);

    /// <summary>Sets each attribute in a start tag. The rest of the tag keeps its spelling.</summary>
    public string With(string tag, params IEnumerable<(string Name, string Value)> attributes)
    {
        foreach ((string name, string value) in attributes)
        {
            string written = $"{name}=\"{Of(value).Replace("\"", "&quot;")}\"";
            tag = Attribute().Matches(tag).FirstOrDefault(found => found.Groups["name"].Value == name) is { } old
                ? tag[..old.Index] + written + tag[(old.Index + old.Length)..]
                : tag.Insert(tag.AsSpan().TrimEnd("/> \t\r\n").Length, " " + written);
        }

        return tag;
    }

    public string Of(string text)
    {
        var written = new StringBuilder();
        foreach (Rune rune in CharacterReferences.EscapeAll(text).EnumerateRunes())
        {
            written.Append(rune.Value switch
            {
                '\n' => file.NewLine,
                (< ' ' and not ('\t' or '\r')) or 0xFFFE or 0xFFFF => " ",
                _ when rune.Value != '\r' && (_isUnicode || rune.IsAscii) => rune.ToString(),
                _ => string.Create(CultureInfo.InvariantCulture, $"&#x{rune.Value:X};"),
            });
        }

        return written.ToString();
    }

    [GeneratedRegex("""\A<\?xml[^>]*encoding\s*=\s*["'](?![Uu][Tt][Ff])""")]
    private static partial Regex LegacyDeclaration();

    [GeneratedRegex("""(?<=\s)(?<name>[^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')""")]
    private static partial Regex Attribute();
}
