using System.Globalization;
using System.Xml.Linq;
using MtPrep.Alignment.Terms;
using MtPrep.Core.Buffers;
using MtPrep.Pipeline.Printing;

namespace MtPrep.Pipeline.Glossaries;

/// <summary>
/// Writes terms as TBX-Basic of 2008, the edition that most tools import, an entry on each line. The dialect has no place for
/// numbers, so they are in notes.
/// </summary>
internal sealed class TbxWriter(string? sourceLanguage, string? targetLanguage)
{
    public const string End = "</body></text>\n</martif>\n";

    private const string Header =
        "<martifHeader><fileDesc><sourceDesc><p>Extracted by MtPrep, for a person to review.</p></sourceDesc></fileDesc>"
        + "<encodingDesc><p type=\"XCSURI\">TBXBasicXCSV02.xcs</p></encodingDesc></martifHeader>";

    private readonly XAttribute _source = Language(sourceLanguage, "source");
    private readonly XAttribute _target = Language(targetLanguage, "target");

    /// <summary>It names no DTD, since some readers fail if the file is not beside it.</summary>
    public string Start => $"{XmlText.Declaration}<martif type=\"TBX-Basic\" {_source}>\n{Header}\n<text><body>\n";

    public void Write(LineBuffer lines, ExtractedTerm term)
    {
        IEnumerable<XElement> translations = term.Renderings.Select((rendering, rank) => Term(
            rendering.Target,
            Typed("termNote", "administrativeStatus", rank == 0 ? "preferredTerm-admn-sts" : "admittedTerm-admn-sts"),
            rank == 0 ? Typed("descrip", "context", term.Example.Target) : null,
            Note($"Share {rendering.Share:0%}.")));
        var entry = new XElement(
            "termEntry",
            Note($"Score {term.Score:0.###}, count {term.Count}."),
            new XElement("langSet", new XAttribute(_source), Term(term.Source, Typed("descrip", "context", term.Example.Source))),
            new XElement("langSet", new XAttribute(_target), translations)
        );
        lines.Append(entry.ToString(SaveOptions.DisableFormatting)).EndLine();
    }

    private static XAttribute Language(string? code, string side) =>
        new(XNamespace.Xml + "lang", XmlText.RequiredLanguage(code, side, "TBX"));

    private static XElement Term(string text, params XElement?[] details) =>
        new("tig", new XElement("term", XmlText.Legal(text)), details);

    private static XElement Typed(string name, string type, string text) =>
        new(name, new XAttribute("type", type), XmlText.Legal(text));

    private static XElement Note(FormattableString text) => new("note", text.ToString(CultureInfo.InvariantCulture));
}
