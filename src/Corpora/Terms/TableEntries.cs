using System.Text.RegularExpressions;
using MtPrep.Core.Buffers;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Terms;

/// <summary>The entries of a table: its first two columns, or those that a header names as the sides or the languages.</summary>
internal static partial class TableEntries
{
    /// <summary>In a row that <c>terms</c> wrote, they come after the source, the target, the score and the count.</summary>
    private const int OthersColumn = 4;

    public static IEnumerable<TermEntry> Read(TableRow[] rows, FileReading reading)
    {
        Sides? named = MayHaveHeader(rows) ? GlossaryHeader.ColumnsOf(rows[0], reading.Wanted) : null;
        return rows.Skip(named is null ? 0 : 1).Select(row => EntryOf(row, named ?? Sides.Straight));
    }

    public static IEnumerable<TermEntry> ReadSources(TableRow[] rows, FileReading reading)
    {
        int? named = MayHaveHeader(rows) ? GlossaryHeader.SourceColumnOf(rows[0], reading.Wanted) : null;
        foreach (TableRow row in rows.Skip(named is null ? 0 : 1))
        {
            var entry = TermEntry.Of(TextIn(row, named ?? 0), [], row.Location);
            if (entry.Source == "")
            {
                reading.PassOver($"rows with no term in column {(named ?? 0) + 1}", row.Location);
                continue;
            }

            yield return entry;
        }
    }

    /// <summary>An extracted row is no header, even if its term is "English" or "source".</summary>
    private static bool MayHaveHeader(TableRow[] rows) => rows is [var first, ..] && !IsExtracted(first);

    private static bool IsExtracted(TableRow row) =>
        row.Cells is [_, _, var score, var count, ..] && Number().IsMatch(score) && Number().IsMatch(count);

    private static TermEntry EntryOf(TableRow row, Sides columns)
    {
        (string source, string target) = (TextIn(row, columns.Source), TextIn(row, columns.Target));
        if (!IsTerm(source) || !IsTerm(target))
        {
            throw row.Location.Error(
                $"expected a term in column {columns.Source + 1} and its translation in column {columns.Target + 1}. "
                    + "Remove any other row, and put tabs between the columns unless the file is named .csv."
            );
        }

        string others = columns == Sides.Straight && IsExtracted(row) ? TextIn(row, OthersColumn) : "";
        return TermEntry.Of(source, [target, .. WithShare().Matches(others).Select(it => it.Groups[1].Value)], row.Location);
    }

    private static string TextIn(TableRow row, int column) => TsvStyle.TextOf(row.CellOrEmpty(column));

    private static bool IsTerm(string cell) =>
        !string.IsNullOrWhiteSpace(cell) && !cell.Any(c => char.IsControl(c) && !char.IsWhiteSpace(c));

    /// <summary>A spreadsheet saves it again with the decimal mark of its locale.</summary>
    [GeneratedRegex(@"^\s*[0-9][0-9.,]*([eE][-+]?[0-9]+)?\s*$")]
    private static partial Regex Number();

    /// <summary>One of <c>masque (30%) | écran facial (12%)</c>.</summary>
    [GeneratedRegex(@"\G(.+?) \([0-9]+%\)\s*(?:\||$)")]
    private static partial Regex WithShare();
}
