using System.Globalization;
using MtPrep.Core.Errors;
using MtPrep.Text.Records;

namespace MtPrep.Text.Formats.Tables;

/// <summary>Picks the source and target among a table's columns.</summary>
internal static class ColumnChooser
{
    private const int MaxNamesInMessage = 20;

    /// <summary>
    /// The two columns, counted from 0. <paramref name="sample"/> is a row of data, and <paramref name="names"/> may be empty.
    /// </summary>
    public static (int Source, int Target) Choose(string[] names, TableRow sample, ReadingOptions options)
    {
        if (options.ColumnNames is [string source, string target])
        {
            return (Find(source, names, sample), Find(target, names, sample));
        }

        string?[] meanings = Array.ConvertAll(names, Headings.MeaningOf);
        return ByLanguage(meanings, sample.Location, options) ?? BySide(meanings) ?? ByContent(sample, names);
    }

    /// <summary>The column that the user gave by name or by number.</summary>
    private static int Find(string column, string[] names, TableRow sample)
    {
        int index = Headings.IndexOf(column, names);
        if (index >= 0)
        {
            return index;
        }

        int width = Math.Max(names.Length, sample.Cells.Length);
        if (int.TryParse(column, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= width)
        {
            return number - 1;
        }

        throw sample.Location.Error(
            $"no column '{Excerpt.Of(column)}'. "
            + $"Give --columns a name or a number from 1 to {sample.Cells.Length}{ListForMessage(names)}.");
    }

    private static (int Source, int Target)? ByLanguage(string?[] meanings, Location location, ReadingOptions options)
    {
        int[] columns = ColumnsWhere(meanings, meaning => meaning is not (null or Headings.Source or Headings.Target));
        if (columns.Length < 2)
        {
            return null;
        }

        string[] codes = Array.ConvertAll(columns, column => meanings[column]!);
        if (columns is [int first, int second])
        {
            return Languages.AreSwapped(meanings[first], meanings[second], options, location) ? (second, first) : (first, second);
        }

        int source = Languages.IndexOfBest(options.SourceLanguage ?? "", codes);
        int target = Languages.IndexOfBest(options.TargetLanguage ?? "", codes, taken: source);
        if (source < 0 || target < 0)
        {
            throw location.Error(
                $"has the languages {string.Join(", ", codes)}. "
                + "Pick two with --source-language and --target-language, or with --columns.");
        }

        return (columns[source], columns[target]);
    }

    private static (int Source, int Target)? BySide(string?[] meanings)
    {
        int source = Array.IndexOf(meanings, Headings.Source);
        int target = Array.IndexOf(meanings, Headings.Target);
        return source >= 0 && target >= 0 ? (source, target) : null;
    }

    private static (int Source, int Target) ByContent(TableRow sample, string[] names)
    {
        if (sample.Cells.Length == 2)
        {
            return (0, 1);
        }

        // A column with no letters is a number or a date.
        if (ColumnsWhere(sample.Cells, cell => cell.Any(char.IsLetter)) is [int source, int target])
        {
            return (source, target);
        }

        throw sample.Location.Error(
            $"{sample.Cells.Length} columns, expected 2. Pick two with --columns{ListForMessage(names)}.");
    }

    private static int[] ColumnsWhere<T>(T[] cells, Func<T, bool> condition) =>
        [.. Enumerable.Range(0, cells.Length).Where(column => condition(cells[column]))];

    private static string ListForMessage(string[] names) =>
        names.Length == 0 ? "" : $"; they are {string.Join(", ", names.Take(MaxNamesInMessage).Select(Excerpt.Of))}";
}
