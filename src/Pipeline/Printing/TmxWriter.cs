using System.Globalization;
using System.Xml.Linq;
using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Pipeline.SentencePairing;
using MtPrep.Text.Markup;
using static MtPrep.Pipeline.Printing.XmlText;

namespace MtPrep.Pipeline.Printing;

/// <summary>
/// Writes pairs as TMX 1.4, a unit on each line. It names no time, so the same pairs give the same bytes.
/// </summary>
internal sealed class TmxWriter(string? sourceLanguage, string? targetLanguage)
{
    public const string End = "</body>\n</tmx>\n";

    private readonly string _sourceLanguage = RequiredLanguage(sourceLanguage, "source", "TMX");
    private readonly string _targetLanguage = RequiredLanguage(targetLanguage, "target", "TMX");

    public string Start => $"{Declaration}<tmx version=\"1.4\">\n{Header}\n<body>\n";

    private XElement Header =>
        new(
            "header",
            new XAttribute("creationtool", "MtPrep"),
            new XAttribute("creationtoolversion", ModelBundle.ProgramVersion),
            new XAttribute("segtype", "sentence"),
            new XAttribute("o-tmf", "MtPrep"),
            new XAttribute("adminlang", "en"),
            new XAttribute("srclang", _sourceLanguage),
            new XAttribute("datatype", "unknown")
        );

    public void Write(LineBuffer lines, PairedDocument document)
    {
        foreach (JudgedBead bead in document.SurePairs)
        {
            Write(
                lines,
                bead.Source,
                bead.Target,
                Property("x-document", document.Files.Source),
                Property("x-target-document", document.Files.Target),
                Property("x-probability", bead.Probability.ToString("0.######", CultureInfo.InvariantCulture))
            );
        }
    }

    public void Write(LineBuffer lines, CodedText source, CodedText target, params XElement[] properties)
    {
        (source, target) = source.Codes is [] && target.Codes is [] ? (source, target) : MatchedCodes.Of(source, target);
        var unit = new XElement("tu", properties, Variant(_sourceLanguage, source), Variant(_targetLanguage, target));
        lines.Append(unit.ToString(SaveOptions.DisableFormatting).Replace(Environment.NewLine, "&#10;")).EndLine();
    }

    private static XElement Property(string type, string value) => new("prop", new XAttribute("type", type), Legal(value));

    private static XElement Variant(string language, CodedText text) =>
        new("tuv", new XAttribute(XNamespace.Xml + "lang", language), new XElement("seg", ContentOf(text)));

    private static IEnumerable<object> ContentOf(CodedText text)
    {
        var ends = text.Codes.CountBy(code => code.Number).ToDictionary();
        int done = 0;
        foreach (PlacedCode code in text.Codes)
        {
            yield return LegalLines(text.Text[done..code.Offset]);
            yield return ElementOf(code, isPaired: ends[code.Number] == 2);
            done = code.Offset;
        }

        yield return LegalLines(text.Text[done..]);
    }

    /// <summary>
    /// <c>i</c> pairs the ends of a span, and <c>x</c> the two sides. <c>it</c> is an end whose other is elsewhere.
    /// </summary>
    private static XElement ElementOf(PlacedCode code, bool isPaired)
    {
        (XAttribute i, XAttribute x, string markup) = (new("i", code.Number), new("x", code.Number), Legal(code.Markup));
        return code.Role switch
        {
            CodeRole.Point => new XElement("ph", x, markup),
            CodeRole.Opening when isPaired => new XElement("bpt", i, x, markup),
            CodeRole.Closing when isPaired => new XElement("ept", i, markup),
            _ => new XElement("it", new XAttribute("pos", code.Role == CodeRole.Opening ? "begin" : "end"), x, markup),
        };
    }
}
