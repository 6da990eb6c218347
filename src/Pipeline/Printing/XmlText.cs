using System.Text.RegularExpressions;

namespace MtPrep.Pipeline.Printing;

/// <summary>What the writers of TMX and TBX share.</summary>
internal static partial class XmlText
{
    public const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    /// <summary>One line, without the characters that XML forbids.</summary>
    public static string Legal(string text) =>
        NotInXmlLine().Replace(text, found => char.IsControl(found.Value[0]) ? " " : "\uFFFD");

    /// <summary>A segment's own line breaks and tabs stay, since a reader treats them otherwise than spaces.</summary>
    public static string LegalLines(string text) =>
        NotInXmlLine().Replace(text, found => found.Value is "\n" or "\t" ? found.Value : Legal(found.Value));

    public static string RequiredLanguage(string? code, string side, string format) =>
        Legal(code ?? throw new ConfigurationException(
            $"{format} needs the {side}'s language, and the input does not name it. "
                + $"Add `{side}_language`, with a code such as fr."));

    [GeneratedRegex(@"[\x00-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex NotInXmlLine();
}
