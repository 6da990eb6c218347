using System.IO.Enumeration;
using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Containers;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>The sheets of an xlsx file. Rows are streamed, and the strings that cells share are held in memory.</summary>
internal sealed class Workbook
{
    private const int MostSharedMebibytes = 384;
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;
    private const long MostCells = 1 << 28;

    /// <summary>So many filled rows show a table's width. If none has two cells, the sheet is a cover or a note.</summary>
    private const int RowsToFindTable = 1000;

    private static readonly Damage Damage = new("workbook", "Save it again as xlsx, or as CSV");

    private readonly string _name;
    private readonly WorkbookParts _parts;
    private readonly Sheet[] _sheets;
    private readonly CellTexts _texts;

    public Workbook(Archive archive)
    {
        _name = archive.File.Name;
        _parts = new WorkbookParts(archive);
        CheckSums(archive);
        (_sheets, _texts) = Damage.Guard(_name, ReadBook);
    }

    public string[] Sheets => Array.ConvertAll(_sheets, sheet => sheet.Name);

    /// <summary>The sheets that a name with wildcards picks. With none, the only visible sheet that holds a table.</summary>
    public string[] Pick(string? pattern)
    {
        bool IsPicked(string sheet, bool isVisible) =>
            pattern is null
                ? isVisible && FilledRows(sheet).Take(RowsToFindTable).Any(row => row.FilledCells > 1)
                : sheet == pattern || FileSystemName.MatchesSimpleExpression(pattern, sheet);

        string[] picked = [.. _sheets.Where(sheet => IsPicked(sheet.Name, sheet.IsVisible)).Select(sheet => sheet.Name)];
        return picked switch
        {
            [] => throw new InputException(
                $"{_name}: has no sheet {(pattern is null ? "with two filled columns" : $"'{pattern}'")}. "
                    + $"It holds: {Excerpt.List(Sheets)}."
            ),
            [var first, _, ..] when pattern is null => throw new InputException(
                $"{_name}: has {picked.Length} sheets with tables: {Excerpt.List(picked)}. "
                    + $"Pick with a path into it, such as '{_name}/{first}', or '{_name}/*' for all."
            ),
            _ => picked,
        };
    }

    /// <summary>The rows up to the last that is filled, all as wide as the table. A row's number stands for its line.</summary>
    public IEnumerable<TableRow> Rows(string sheet)
    {
        int width = FilledRows(sheet).Take(RowsToFindTable).Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        long line = 1;
        foreach ((int index, TableRow row) in FilledRows(sheet).Index())
        {
            if (row.Location.Line > MostRows || (long)index * width > MostCells)
            {
                throw row.Location.Error($"a row of {width} columns here is past the limit of a sheet. Save it as CSV.");
            }

            for (; line < row.Location.Line; line++)
            {
                yield return new TableRow([], row.Location with { Line = line });
            }

            line++;
            yield return row with { Cells = [.. Enumerable.Range(0, width).Select(row.CellOrEmpty)] };
        }
    }

    /// <summary>A sheet may be read only in part, and its checksum comes last.</summary>
    private static void CheckSums(Archive archive)
    {
        foreach (Member part in archive.Members.Where(member => Path.GetExtension(member.Name) is ".xml" or ".rels"))
        {
            using UnpackedFile content = archive.Open(part);
            content.Bytes.CopyTo(Stream.Null);
        }
    }

    private static string? PartOf(PartLink[] links, string type) => Array.Find(links, link => link.Type == type)?.Part;

    /// <summary>From 1, for the letters of a reference such as <c>AB12</c>.</summary>
    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetter).Aggregate(0, (column, letter) => checked((26 * column) + (letter & 0x1F)));

    private (Sheet[], CellTexts) ReadBook()
    {
        string book = PartOf(_parts.LinksFrom(""), "officeDocument") ?? "xl/workbook.xml";
        PartLink[] links = _parts.LinksFrom(book);
        string strings = PartOf(links, "sharedStrings") ?? "xl/sharedStrings.xml";
        string styles = PartOf(links, "styles") ?? "xl/styles.xml";
        if (_parts.Find(strings)?.Size > (long)MostSharedMebibytes << 20)
        {
            throw new InputException($"{_name}: its shared text is over the limit of {MostSharedMebibytes} MiB. Save it as CSV.");
        }

        Sheet SheetOf(XElement sheet)
        {
            string? part = Array.Find(links, link => link.Id == sheet.Attribute("id")?.Value && link.Type == "worksheet")?.Part;
            return new Sheet(sheet.Attribute("name")!.Value, sheet.Attribute("state")?.Value is null or "visible", part);
        }

        XElement? properties = _parts.Elements(book, "workbook", "workbookPr").FirstOrDefault();
        return (
            [.. _parts.Elements(book, "workbook", "sheets", "sheet").Select(SheetOf)],
            new CellTexts(_parts, strings, styles, countsFrom1904: (bool?)properties?.Attribute("date1904") ?? false)
        );
    }

    /// <summary>A cell that has only a style is not filled, however far away it lies.</summary>
    private IEnumerable<TableRow> FilledRows(string sheet)
    {
        if (_sheets.First(known => known.Name == sheet).Part is not { } part)
        {
            yield break;
        }

        using IEnumerator<XElement> rows = _parts.Find(part) is null
            ? throw Damage.Error(_name, new FileNotFoundException())
            : _parts.Elements(part, "worksheet", "sheetData", "row").GetEnumerator();
        var location = new Location($"{_name}/{sheet}", 0);
        TableRow? Next()
        {
            if (!rows.MoveNext())
            {
                return null;
            }

            // A row or a cell that does not say where it is follows the one before.
            location = location with { Line = (long?)rows.Current.Attribute("r") ?? location.Line + 1 };
            return new TableRow(CellsOf(rows.Current), location);
        }

        while (Damage.Guard(_name, Next) is { } row)
        {
            if (row.Cells is not [])
            {
                yield return row;
            }
        }
    }

    private string[] CellsOf(XElement row)
    {
        List<string> cells = [];
        int column = 0;
        foreach (XElement cell in row.Elements("c"))
        {
            column = cell.Attribute("r")?.Value is { } reference ? ColumnOf(reference) : column + 1;
            if (_texts.Of(cell) is not "" and string text)
            {
                ArgumentOutOfRangeException.ThrowIfGreaterThan(column, MostColumns);
                cells.AddRange(Enumerable.Repeat("", Math.Max(column - cells.Count, 0)));
                cells[column - 1] = text;
            }
        }

        return [.. cells];
    }

    /// <summary>A chart has no part with rows.</summary>
    private sealed record Sheet(string Name, bool IsVisible, string? Part);
}
