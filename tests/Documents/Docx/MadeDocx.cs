using System.Text;
using System.Xml.Linq;
using MtPrep.Core.Workers;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx;
using MtPrep.Documents.Files;

namespace MtPrep.Tests;

/// <summary>A Word document, put together from its XML. No part has the name that Word would give it.</summary>
/// <param name="Body">What <c>w:body</c> holds.</param>
internal sealed record MadeDocx(string Body)
{
    public const string Main = "text/main.xml";
    public const string Word = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
    public const string Bold = "<w:b/>";
    public const string Italic = "<w:i/>";
    public const string Courier = "<w:rFonts w:ascii='Courier New'/>";
    public const string Tracked = "w:author='A' w:date='2020-01-01T00:00:00Z'";

    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";
    private const string Namespaces =
        $"xmlns:w='{Word}' xmlns:r='{Relations}' xmlns:a='{Schemas}/drawingml/2006/main' "
        + $"xmlns:c='{Schemas}/drawingml/2006/chart' "
        + $"xmlns:wp='{Schemas}/drawingml/2006/wordprocessingDrawing' xmlns:m='{Schemas}/officeDocument/2006/math' "
        + $"xmlns:mc='{Schemas}/markup-compatibility/2006' xmlns:v='urn:schemas-microsoft-com:vml'";

    /// <summary>The parts that the main one links to: each one's type of relationship, root element and content.</summary>
    public (string Type, string Root, string Content)[] Linked { get; init; } = [];

    public string Title { get; init; } = "";

    public static MadeDocx Of(params string[] runs) => new(P(runs));

    public static string P(params string[] runs) => $"<w:p>{string.Concat(runs)}</w:p>";

    public static string R(string text, string format = "") => Run($"<w:t xml:space='preserve'>{text}</w:t>", format);

    public static string Run(string content, string format = "") => $"<w:r><w:rPr>{format}</w:rPr>{content}</w:r>";

    public static string Link(params string[] runs) => $"<w:hyperlink w:anchor='top'>{string.Concat(runs)}</w:hyperlink>";

    public static string Begin(string instruction) =>
        Run("<w:fldChar w:fldCharType='begin'/>") + Run($"<w:instrText>{instruction}</w:instrText>")
        + Run("<w:fldChar w:fldCharType='separate'/>");

    public static string End() => Run("<w:fldChar w:fldCharType='end'/>");

    public static string Field(string instruction, string result) => Begin(instruction) + result + End();

    public static string MarkStart(int id) => $"<w:bookmarkStart w:id='{id}' w:name='mark{id}'/>";

    public static string MarkEnd(int id) => $"<w:bookmarkEnd w:id='{id}'/>";

    public static string Control(string settings, string content) =>
        $"<w:sdt><w:sdtPr>{settings}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>";

    public static DocxDocument Open(byte[] bytes, IMonitor? monitor = null, string? language = null) =>
        new(new DocumentFile("a.docx", bytes, monitor ?? Work.Silent.Monitor) { TargetLanguage = language });

    public static XElement PartOf(byte[] docx, string name = Main) =>
        XElement.Load(
            new MemoryStream(Packing.Unzip(docx).Single(part => part.Name == name).Content), LoadOptions.PreserveWhitespace
        );

    /// <summary>
    /// Each paragraph, with [spans], {what is kept}, a ° for a point, a / for a line break and a | for a boundary.
    /// </summary>
    public static string[] Shown(IDocument document) =>
        [.. document.Paragraphs.Select(paragraph => string.Concat(paragraph.Content.Select(Shown)))];

    public DocxDocument Open(IMonitor? monitor = null, string? language = null) => Open(ToBytes(), monitor, language);

    public byte[] ToBytes(Func<string, string>? change = null) =>
        Packing.Zip(Parts().Select(part => (part.Name, Encoding.UTF8.GetBytes(change?.Invoke(part.Xml) ?? part.Xml))));

    private static string Shown(Inline inline) =>
        inline.Kind switch
        {
            InlineKind.Words => inline.Text,
            InlineKind.Opening => "[",
            InlineKind.Closing => "]",
            InlineKind.Kept => $"{{{inline.Text}}}",
            InlineKind.Point => "°",
            InlineKind.LineBreak => "/",
            _ => "|",
        };

    private static string Links(IEnumerable<(string Type, string Target)> links) =>
        $"<Relationships xmlns='{Schemas}/package/2006/relationships'>"
        + string.Concat(links.Select((link, id) => $"<Relationship Id='r{id}' Type='{link.Type}' Target='{link.Target}'/>"))
        + "</Relationships>";

    private static string TypeOf(string part, string type) =>
        $"<Override PartName='/{part}' ContentType='application/vnd.openxmlformats-{type}+xml'/>";

    private IEnumerable<(string Name, string Xml)> Parts() =>
        [
            (
                "[Content_Types].xml",
                $"<Types xmlns='{Schemas}/package/2006/content-types'>"
                    + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                    + TypeOf(Main, "officedocument.wordprocessingml.document.main")
                    + TypeOf("about.xml", "package.core-properties")
                    + string.Concat(
                        Linked.Select(part => TypeOf($"{part.Type}.xml", $"officedocument.wordprocessingml.{part.Type}"))
                    )
                    + "</Types>"
            ),
            (
                "_rels/.rels",
                Links(
                    [
                        ($"{Relations}/officeDocument", $"/{Main}"),
                        ($"{Schemas}/package/2006/relationships/metadata/core-properties", "about.xml"),
                    ]
                )
            ),
            ("text/_rels/main.xml.rels", Links(Linked.Select(part => ($"{Relations}/{part.Type}", $"../{part.Type}.xml")))),
            (Main, $"<w:document {Namespaces}><w:body>{Body}</w:body></w:document>"),
            (
                "about.xml",
                $"<coreProperties xmlns='{Schemas}/package/2006/metadata/core-properties'"
                    + " xmlns:dc='http://purl.org/dc/elements/1.1/'>"
                    + $"<dc:title>{Title}</dc:title><dc:creator>Ann Lee</dc:creator>"
                    + "<dc:language>en</dc:language></coreProperties>"
            ),
            .. Linked.Select(part => ($"{part.Type}.xml", $"<{part.Root} {Namespaces}>{part.Content}</{part.Root}>")),
        ];
}
