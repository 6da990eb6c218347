using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>Splits CSV into rows of cells, at the delimiter that the user names, the file declares, or fits best.</summary>
internal static class CsvRows
{
    /// <summary>In order of preference. Commas come last, as prose has them too.</summary>
    private const string LikelyDelimiters = "\t;|,";

    public static IEnumerable<TableRow> Read(LineReader lines, string[] head, FileReading reading)
    {
        ReadingOptions options = reading.Options;
        string? named = options.Delimiter is "tab" or "\\t" ? "\t" : options.Delimiter;
        string? declared = DeclaredDelimiter(head.FirstOrDefault(""));
        string delimiter = named ?? declared ?? GuessDelimiter(head.Skip(options.SkipLines));
        if (delimiter.Length != 1 || delimiter is "\"" or " " or "\n" or "\r")
        {
            throw new InputException(
                $"{lines.Location.File}: '{Excerpt.Of(delimiter)}' cannot be a delimiter. Give one character, or tab.");
        }

        reading.Decide(delimiter == "\t" ? "fields parted by tabs" : $"fields parted by '{delimiter}'");
        if (delimiter == "\t" && declared is null)
        {
            return TsvRows.Read(lines, reading);
        }

        int declarationLines = declared is null ? 0 : 1;
        return QuotedRows.Parse(lines.ReadWithLocations().Skip(options.SkipLines).Skip(declarationLines), delimiter);
    }

    /// <summary>Excel reads a first line such as <c>sep=;</c> as the delimiter.</summary>
    private static string? DeclaredDelimiter(string firstLine) =>
        firstLine is ['s', 'e', 'p', '=', char delimiter] ? delimiter.ToString() : null;

    /// <summary>The delimiter that, outside quotes, the most lines have the same number of.</summary>
    private static string GuessDelimiter(IEnumerable<string> head)
    {
        string[] lines = [.. head.Select(OutsideQuotes)];
        return LikelyDelimiters.MaxBy(delimiter => CountAgreeingLines(lines, delimiter)).ToString();
    }

    private static string OutsideQuotes(string line) => string.Concat(line.Split('"').Where((_, index) => index % 2 == 0));

    /// <summary>The size of the largest group of lines that have the delimiter, and equally often.</summary>
    private static int CountAgreeingLines(string[] lines, char delimiter) =>
        lines.Where(line => line.Contains(delimiter))
            .GroupBy(line => line.AsSpan().Count(delimiter))
            .Select(group => group.Count())
            .DefaultIfEmpty(0)
            .Max();
}
