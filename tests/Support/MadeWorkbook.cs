namespace MtPrep.Tests;

/// <summary>A workbook of one sheet, put together from its XML.</summary>
/// <param name="Rows">What <c>sheetData</c> holds.</param>
internal sealed record MadeWorkbook(string Rows)
{
    private const string Package = "http://schemas.openxmlformats.org/package/2006";

    public string Strings { get; init; } = "";

    public string Styles { get; init; } = "";

    public string Columns { get; init; } = "";

    public string Properties { get; init; } = "";

    public string BookName { get; init; } = "workbook.xml";

    public string StringsName { get; init; } = "sharedStrings.xml";

    public bool IsStrict { get; init; }

    private string Main =>
        IsStrict ? "http://purl.oclc.org/ooxml/spreadsheetml/main" : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private string Relations =>
        IsStrict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A row of cells with inline text, none of which says where it is.</summary>
    public static string Row(params string[] texts) => $"<row>{string.Concat(texts.Select(Cell))}</row>";

    public static string Cell(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    public (string Name, string Xml)[] Parts() =>
        [
            (
                "[Content_Types].xml",
                $"<Types xmlns='{Package}/content-types'><Default Extension='xml' ContentType='application/xml'/>"
                    + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                    + Type(BookName, "sheet.main") + Type("worksheets/sheet1.xml", "worksheet")
                    + Type(StringsName, "sharedStrings") + Type("styles.xml", "styles") + "</Types>"
            ),
            ("_rels/.rels", Links(("officeDocument", $"xl/{BookName}"))),
            (
                $"xl/_rels/{BookName}.rels",
                Links(("worksheet", "worksheets/sheet1.xml"), ("sharedStrings", StringsName), ("styles", "styles.xml"))
            ),
            (
                $"xl/{BookName}",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'>{Properties}"
                    + "<sheets><sheet name='Data' sheetId='1' r:id='worksheet'/></sheets></workbook>"
            ),
            ("xl/worksheets/sheet1.xml", $"<worksheet xmlns='{Main}'>{Columns}<sheetData>{Rows}</sheetData></worksheet>"),
            ($"xl/{StringsName}", $"<sst xmlns='{Main}'>{Strings}</sst>"),
            ("xl/styles.xml", $"<styleSheet xmlns='{Main}'>{Styles}</styleSheet>"),
        ];

    public byte[] ToBytes() => Packing.Zip(Parts().Select(part => (part.Name, Packing.Bytes(part.Xml))));

    private static string Type(string part, string type) =>
        $"<Override PartName='/xl/{part}' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.{type}+xml'/>";

    private string Links(params (string Type, string Target)[] links) =>
        $"<Relationships xmlns='{Package}/relationships'>"
        + string.Concat(links.Select(to => $"<Relationship Id='{to.Type}' Type='{Relations}/{to.Type}' Target='{to.Target}'/>"))
        + "</Relationships>";
}
