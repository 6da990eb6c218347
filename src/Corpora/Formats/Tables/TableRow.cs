using MtPrep.Core.Errors;

namespace MtPrep.Corpora.Formats.Tables;

internal sealed record TableRow(string[] Cells, Location Location)
{
    public int FilledCells => Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));

    /// <summary>Spreadsheets leave out empty cells at the end of a row.</summary>
    public string CellOrEmpty(int column) => column < Cells.Length ? Cells[column] : "";
}
