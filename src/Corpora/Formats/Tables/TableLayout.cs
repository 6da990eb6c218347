using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>What a table's first rows decided. Each later row is held to it.</summary>
/// <param name="Sides">The two columns.</param>
/// <param name="Width">How many there are in all.</param>
/// <param name="Header">Its row, if there is one.</param>
/// <param name="Textless">The columns that were left out only because they had no letters.</param>
internal sealed record TableLayout(Sides Sides, int Width, TableRow? Header, int[] Textless)
{
    /// <summary>Null for the header again, as where files were joined.</summary>
    public TextPair? ToPair(TableRow row)
    {
        var pair = new TextPair(row.CellOrEmpty(Sides.Source), row.CellOrEmpty(Sides.Target), row.Location);
        if (Header is not null && IsHeaderCell(pair.Source) && IsHeaderCell(pair.Target) && pair.Source != pair.Target)
        {
            return pair.Source.Trim() == Header.CellOrEmpty(Sides.Source).Trim()
                && pair.Target.Trim() == Header.CellOrEmpty(Sides.Target).Trim()
                ? null
                : throw row.Location.Error(
                    $"a second header, in another order than that of line {Header.Location.Line}. "
                        + "Give each table as a file of its own."
                );
        }

        return Contradiction(row) is { } problem ? throw row.Location.Error(problem) : pair;
    }

    private bool IsHeaderCell(string cell)
    {
        foreach (string name in Header!.Cells)
        {
            if (name != "" && cell.AsSpan().Trim().SequenceEqual(name.AsSpan().Trim()))
            {
                return true;
            }
        }

        return false;
    }

    private string? Contradiction(TableRow row)
    {
        // More cells than usual mean a delimiter inside the text.
        if (row.Cells.Length > Width && !row.Cells[Width..].All(string.IsNullOrWhiteSpace))
        {
            return $"{row.Cells.Length} columns, expected {Width}. "
                + "Quote a field that holds the delimiter, or pass over a title with `skip_lines`.";
        }

        if (row.Cells is [string only] && (only.Contains('\t') || only.Contains(" ||| ", StringComparison.Ordinal)))
        {
            return "its sides are parted otherwise than in the rows before it. Give each format as a file of its own.";
        }

        return Textless is not [] && HasTextElsewhere(row)
            ? $"its text is not in columns {Sides.Source + 1} and {Sides.Target + 1}, as that of the first rows is. "
                + "Correct the row, or name the columns with `columns`."
            : null;
    }

    private bool HasTextElsewhere(TableRow row)
    {
        bool HasLetters(int column) => ColumnContents.HasLetters(row.CellOrEmpty(column));
        return !(HasLetters(Sides.Source) && HasLetters(Sides.Target)) && Textless.Any(HasLetters);
    }
}
