using System.Globalization;
using System.IO.Enumeration;
using System.Text;
using ExcelDataReader;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Containers;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>The sheets of an xlsx file. Rows are streamed, and the strings that cells share are held in memory.</summary>
internal sealed class Workbook : IDisposable
{
    private const int MostSharedMebibytes = 384;
    private const int MostRows = 1 << 20;
    private const long MostCells = 1 << 28;

    /// <summary>A sheet with no two cells side by side in this many rows is a cover or a note.</summary>
    private const int RowsToFindTable = 1000;

    private readonly string _name;
    private readonly FileStream _file;
    private readonly IExcelDataReader _reader;

    // The library asks for Windows-1252 as it starts, whatever the file.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(Archive archive)
    {
        _name = archive.File.Name;
        CheckParts(archive);
        _file = archive.File.OpenSeekable();
        try
        {
            _reader = Guard(() => ExcelReaderFactory.CreateOpenXmlReader(_file));
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>The sheets that a name with wildcards picks. With none, the only visible sheet that holds a table.</summary>
    public string[] Pick(string? pattern)
    {
        bool IsPicked(string sheet) =>
            pattern is null
                ? _reader.VisibleState == "visible" && RowsOfCurrent().Take(RowsToFindTable).Any(row => row.FilledCells > 1)
                : sheet == pattern || FileSystemName.MatchesSimpleExpression(pattern, sheet);

        string[] picked = [.. Sheets().Where(IsPicked)];
        return picked switch
        {
            [] => throw new InputException(
                $"{_name}: has no sheet {(pattern is null ? "with two filled columns" : $"'{pattern}'")}. "
                    + $"It holds: {Excerpt.List(Sheets())}."
            ),
            [var first, _, ..] when pattern is null => throw new InputException(
                $"{_name}: has {picked.Length} sheets with tables: {Excerpt.List(picked)}. "
                    + $"Pick with a path into it, such as '{_name}/{first}', or '{_name}/*' for all."
            ),
            _ => picked,
        };
    }

    /// <summary>Moves to each sheet in turn.</summary>
    public IEnumerable<string> Sheets()
    {
        Guard(() =>
        {
            _reader.Reset();
            return true;
        });
        for (bool hasSheet = _reader.ResultsCount > 0; hasSheet; hasSheet = Guard(_reader.NextResult))
        {
            yield return Guard(() => _reader.Name) ?? "";
        }
    }

    /// <summary>A row's number stands for its line.</summary>
    public IEnumerable<TableRow> Rows(string sheet) => Sheets().Contains(sheet) ? RowsOfCurrent() : [];

    public void Dispose()
    {
        _reader.Dispose();
        _file.Dispose();
    }

    private static void CheckParts(Archive archive)
    {
        foreach (Member part in archive.Members.Where(member => member.Name.StartsWith("xl/", StringComparison.Ordinal)))
        {
            if (!part.Name.StartsWith("xl/worksheets/", StringComparison.Ordinal)
                && part.Name.EndsWith(".xml", StringComparison.Ordinal)
                && part.Size > (long)MostSharedMebibytes << 20)
            {
                throw new InputException(
                    $"{archive.File.Name}: its shared text is over the limit of {MostSharedMebibytes} MiB. Save it as CSV."
                );
            }
        }

        // The library does not compare the parts with their checksums.
        foreach (Member part in archive.Members.Where(member => member.Name.EndsWith(".xml", StringComparison.Ordinal)))
        {
            using UnpackedFile content = archive.Open(part);
            content.Bytes.CopyTo(Stream.Null);
        }
    }

    private IEnumerable<TableRow> RowsOfCurrent()
    {
        string sheet = $"{_name}/{_reader.Name}";
        if (_reader.RowCount > MostRows || (long)_reader.RowCount * _reader.FieldCount > MostCells)
        {
            throw new InputException(
                $"{sheet}: spans {_reader.RowCount} rows and {_reader.FieldCount} columns, which is past the limit. "
                    + "Save it as CSV."
            );
        }

        for (int row = 1; Guard(_reader.Read); row++)
        {
            yield return new TableRow(Guard(Cells), new Location(sheet, row));
        }
    }

    private string[] Cells()
    {
        string[] cells = new string[_reader.FieldCount];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = _reader.GetValue(column) switch
            {
                DateTime time => time.ToString(
                    time == time.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                    CultureInfo.InvariantCulture
                ),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            };
        }

        return cells;
    }

    private T Guard<T>(Func<T> read) => new Damage("workbook", "Save it as CSV").Guard(_name, read);
}
