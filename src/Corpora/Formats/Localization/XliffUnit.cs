using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>A <c>trans-unit</c> of XLIFF 1.2, which may mark several segments, or a <c>segment</c> of XLIFF 2.</summary>
internal static class XliffUnit
{
    /// <summary>The elements that hold each segment's sides. There is no target where there is no translation yet.</summary>
    public static IEnumerable<(XElement[] Source, XElement[] Target)> Segments(XElement unit)
    {
        XElement[] targets = [.. XmlSource.Children(unit, "target")];
        bool awaitsTranslation = targets.Append(unit).Any(IsUntranslated);
        XElement[] sourceMarks = SegmentMarks(XmlSource.Children(unit, "seg-source"));
        ILookup<string, XElement> targetMarks = SegmentMarks(targets).ToLookup(IdOf);
        if (sourceMarks is [] || targetMarks.Count == 0 || awaitsTranslation)
        {
            IEnumerable<XElement> sources = sourceMarks is [_, ..]
                ? XmlSource.Children(unit, "seg-source")
                : XmlSource.Children(unit, "source");
            return [([.. sources], awaitsTranslation ? [] : targets)];
        }

        ILookup<string, XElement> sourcesById = sourceMarks.ToLookup(IdOf);
        IEnumerable<string> ids = sourcesById.Concat(targetMarks).Select(marks => marks.Key).Distinct();
        return ids.Select(id => (sourcesById[id].ToArray(), targetMarks[id].ToArray()));
    }

    public static string TextOf(XElement[] side, XmlSource xml) =>
        string.Join(' ', side.Select(element => xml.TextOf(element, ReplaceInline)));

    private static bool IsUntranslated(XElement element) =>
        element.Attribute("state")?.Value is "new" or "needs-translation" or "initial";

    public static bool IsSegment(XElement element) =>
        element.Name.LocalName == "mrk" && element.Attribute("mtype")?.Value == "seg";

    public static XElement[] SegmentMarks(IEnumerable<XElement> sides) => [.. sides.Descendants().Where(IsSegment)];

    public static string IdOf(XElement mark) => mark.Attribute("mid")?.Value ?? "";

    /// <summary>
    /// A code stands for the plain text that it declares. Without any it is dropped, and a lone one parts the words around it.
    /// <c>g</c>, <c>pc</c> and <c>mrk</c> wrap real text, except that which a reviewer has deleted.
    /// </summary>
    public static string? ReplaceInline(XElement element)
    {
        string? plain = (element.Attribute("equiv") ?? element.Attribute("equiv-text"))?.Value;
        return element.Name.LocalName switch
        {
            "sc" or "ec" => plain ?? "",
            "bpt" or "ept" or "it" or "bx" or "ex" or "sm" or "em" => "",
            "ph" or "x" => plain is ['<', .., '>'] ? " " : plain ?? " ",
            "mrk" when element.Attribute("mtype")?.Value is "x-sdl-deleted" or "x-sdl-feedback-deleted" => "",
            "cp" => CharacterOf(element),
            _ => null,
        };
    }

    private static string CharacterOf(XElement codePoint)
    {
        string? hex = codePoint.Attribute("hex")?.Value;
        bool isNumber = int.TryParse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out int code);
        return isNumber && Rune.TryCreate(code, out Rune rune) ? rune.ToString() : " ";
    }
}
