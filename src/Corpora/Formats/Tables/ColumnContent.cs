using System.Buffers;
using System.Text;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>What most of a column's cells hold, from the least to the most like a side of a corpus.</summary>
internal enum ColumnContent
{
    /// <summary>Or dates: no letters.</summary>
    Numbers,
    Nothing,

    /// <summary>Keys, file names, URLs, or a few labels over and over.</summary>
    Codes,
    Text,
}

internal static class ColumnContents
{
    /// <summary>Labels come at least this often each.</summary>
    private const int LabelUses = 3;

    private static readonly SearchValues<char> MarksOfCode = SearchValues.Create("0123456789_./");

    public static ColumnContent Of(IEnumerable<TableRow> rows, int column)
    {
        string[] cells = FilledCells(rows, column);
        bool AreMost(Func<string, bool> condition) => 2 * cells.Count(condition) > cells.Length;

        bool areLabels = Repeat(cells) && !cells.Any(cell => cell.Contains(' '));
        return cells switch
        {
            [] => ColumnContent.Nothing,
            _ when AreMost(cell => !HasLetters(cell)) => ColumnContent.Numbers,
            _ when areLabels || AreMost(IsCode) => ColumnContent.Codes,
            _ => ColumnContent.Text,
        };
    }

    /// <summary>Whether a column holds a few values over and over, or nothing.</summary>
    public static bool Repeats(IEnumerable<TableRow> rows, int column) => Repeat(FilledCells(rows, column));

    public static bool HasLetters(string cell) => cell.EnumerateRunes().Any(Rune.IsLetter);

    private static string[] FilledCells(IEnumerable<TableRow> rows, int column) =>
        [.. rows.Select(row => row.CellOrEmpty(column).Trim()).Where(cell => cell != "")];

    private static bool Repeat(string[] cells) => cells.Length >= LabelUses * cells.Distinct().Count();

    /// <summary>As <c>doc7</c>, <c>menu.open</c> or a URL.</summary>
    private static bool IsCode(string cell) =>
        cell.All(c => c is > ' ' and <= '~') && cell.AsSpan().TrimEnd('.').ContainsAny(MarksOfCode);
}
