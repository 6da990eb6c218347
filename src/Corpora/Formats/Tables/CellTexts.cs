using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using ExcelNumberFormat;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>Gives a workbook's cells as a spreadsheet in English shows them.</summary>
internal sealed class CellTexts(WorkbookParts parts, string stringsPart, string stylesPart, bool countsFrom1904)
{
    private const string AllDigits = "0.########################";

    private readonly string[] _sharedStrings = [.. parts.Elements(stringsPart, "sst", "si").Select(RichText)];

    /// <summary>By a cell's style. Null stands for the format General.</summary>
    private readonly NumberFormat?[] _formats = FormatsIn(parts, stylesPart);

    /// <summary>An error such as <c>#N/A</c> is no text.</summary>
    public string Of(XElement cell) =>
        (cell.Attribute("t")?.Value, cell.Element("v")?.Value) switch
        {
            (_, null or "") => cell.Element("is") is { } text ? RichText(text) : "",
            ("e", _) => "",
            ("s", string index) => _sharedStrings[int.Parse(index, CultureInfo.InvariantCulture)],
            ("b", string truth) => truth is "1" or "true" ? "TRUE" : "FALSE",
            ("d", string date) when FormatOf(cell) is { IsDateTimeFormat: true } format
                && DateTimeOffset.TryParse(date, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) =>
                format.Format(time.DateTime, CultureInfo.InvariantCulture),
            ("n" or null, string value) when double.TryParse(value, CultureInfo.InvariantCulture, out double number) =>
                Show(number, FormatOf(cell)),
            (_, string value) => XmlConvert.DecodeName(value),
        };

    /// <summary>Leaves out the pronunciations that Japanese text may carry, and decodes escapes such as <c>_x000D_</c>.</summary>
    private static string RichText(XElement text) =>
        XmlConvert.DecodeName(text.Element("t")?.Value + string.Concat(text.Elements("r").Elements("t").Select(t => t.Value)));

    private static NumberFormat?[] FormatsIn(WorkbookParts parts, string styles)
    {
        ILookup<int?, string?> declared = parts.Elements(styles, "styleSheet", "numFmts", "numFmt")
            .ToLookup(format => (int?)format.Attribute("numFmtId"), format => format.Attribute("formatCode")?.Value);
        return
        [
            .. from style in parts.Elements(styles, "styleSheet", "cellXfs", "xf")
            let id = (int?)style.Attribute("numFmtId")
            let code = declared[id].FirstOrDefault() ?? BuiltInCode(id)
            select code?.ToUpperInvariant() is null or "" or "@" or "GENERAL" ? null : new NumberFormat(code),
        ];
    }

    /// <summary>
    /// The formats that a file names only by number (ECMA-376, part 1, 18.8.30). Those that follow the viewer's region are
    /// written here with the year first, or with no currency.
    /// </summary>
    private static string? BuiltInCode(int? id) =>
        id switch
        {
            1 => "0",
            2 => "0.00",
            3 => "#,##0",
            4 => "#,##0.00",
            5 or 6 or 37 or 38 or 41 or 42 => "#,##0;(#,##0)",
            7 or 8 or 39 or 40 or 43 or 44 => "#,##0.00;(#,##0.00)",
            9 => "0%",
            10 => "0.00%",
            11 => "0.00E+00",
            12 => "# ?/?",
            13 => "# ??/??",
            14 or (>= 27 and <= 31) or (>= 34 and <= 36) or (>= 50 and <= 58) => "yyyy-mm-dd",
            15 => "d-mmm-yy",
            16 => "d-mmm",
            17 => "mmm-yy",
            18 => "h:mm AM/PM",
            19 => "h:mm:ss AM/PM",
            20 or 32 => "h:mm",
            21 or 33 => "h:mm:ss",
            22 => "yyyy-mm-dd h:mm",
            45 => "mm:ss",
            46 => "[h]:mm:ss",
            47 => "mm:ss.0",
            48 => "##0.0E+0",
            _ => null,
        };

    /// <summary>A spreadsheet keeps 15 digits, and so does a custom format of .NET.</summary>
    private static string General(double number) =>
        number.ToString(Math.Abs(number) is >= 1e-9 and < 1e21 ? AllDigits : "G15", CultureInfo.InvariantCulture);

    private NumberFormat? FormatOf(XElement cell) => _formats.ElementAtOrDefault((int?)cell.Attribute("s") ?? 0);

    private string Show(double number, NumberFormat? format)
    {
        try
        {
            return format?.Format(number, CultureInfo.InvariantCulture, countsFrom1904) ?? General(number);
        }
        catch (Exception error) when (error is ArgumentException or ArithmeticException)
        {
            // No date has this number, and a spreadsheet would show ####.
            return General(number);
        }
    }
}
