using System.Globalization;
using MtPrep.Core.Errors;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Formats.Tables;

/// <summary>Recognises the names of columns, and picks the source and target among them.</summary>
internal static class Headings
{
    private static readonly string[] SourceWords = ["source", "src", "original", "input"];
    private static readonly string[] TargetWords =
    [
        "target",
        "tgt",
        "trg",
        "translation",
        "translated",
        "output",
        "cible",
        "traduction",
    ];
    private static readonly string[] FillerWords = ["text", "texte", "sentence", "segment", "string", "side"];

    /// <summary>Whether at least two different cells are names such as <c>source</c>, <c>fr-CA</c> or <c>English text</c>.</summary>
    public static bool IsHeader(string[] cells) => cells.Select(Meaning).OfType<string>().Distinct().Count() >= 2;

    /// <summary>The two columns, counted from 0. <paramref name="sample"/> is a row of data, and <paramref name="names"/> may be empty.</summary>
    public static (int Source, int Target) Choose(string[] names, TableRow sample, ReadingOptions options)
    {
        if (options.ColumnNames is [var sourceName, var targetName])
        {
            return (Find(sourceName, names, sample), Find(targetName, names, sample));
        }

        string[] meanings = Array.ConvertAll(names, name => Meaning(name) ?? "");
        int[] languages =
        [
            .. Enumerable.Range(0, names.Length).Where(column => meanings[column] is not ("" or "source" or "target")),
        ];
        if (languages.Length >= 2)
        {
            return ByLanguage(languages, [.. languages.Select(column => meanings[column])], sample.Location, options);
        }

        if (Array.IndexOf(meanings, "source") is >= 0 and int source && Array.IndexOf(meanings, "target") is >= 0 and int target)
        {
            return (source, target);
        }

        // A column with no letters is a number or a date.
        int[] wordy = [.. Enumerable.Range(0, sample.Cells.Length).Where(column => sample.Cells[column].Any(char.IsLetter))];
        return sample.Cells.Length == 2 ? (0, 1)
            : wordy is [var first, var second] ? (first, second)
            : throw sample.Location.Error($"{sample.Cells.Length} columns, expected 2. Pick two with --columns{Among(names)}.");
    }

    public static int IndexOf(string name, string[] names) =>
        Array.FindIndex(names, known => Characters.Fold(known.Trim()) == Characters.Fold(name));

    private static (int, int) ByLanguage(int[] columns, string[] codes, Location location, ReadingOptions options)
    {
        if (columns.Length == 2)
        {
            return Languages.AreSwapped(codes[0], codes[1], options, location)
                ? (columns[1], columns[0])
                : (columns[0], columns[1]);
        }

        int source = Languages.IndexOfBest(options.SourceLanguage ?? "", codes),
            target = Languages.IndexOfBest(options.TargetLanguage ?? "", codes, source);
        return source >= 0 && target >= 0
            ? (columns[source], columns[target])
            : throw location.Error(
                $"has the languages {string.Join(", ", codes)}. Pick two with --source-language and --target-language, or with --columns."
            );
    }

    private static int Find(string column, string[] names, TableRow sample) =>
        IndexOf(column, names) is >= 0 and int named ? named
        : int.TryParse(column, CultureInfo.InvariantCulture, out int number)
        && number >= 1
        && number <= Math.Max(names.Length, sample.Cells.Length)
            ? number - 1
        : throw sample.Location.Error(
            $"no column '{Excerpt.Of(column)}'. Give --columns a name or a number from 1 to {sample.Cells.Length}{Among(names)}."
        );

    private static string Among(string[] names) =>
        names.Length == 0 ? "" : $"; they are {string.Join(", ", names.Take(20).Select(Excerpt.Of))}";

    /// <summary><c>source</c>, <c>target</c>, a language's code, or null.</summary>
    private static string? Meaning(string cell)
    {
        string[] words =
            cell.Length > 40
                ? []
                :
                [
                    .. Characters
                        .Fold(cell)
                        .Split([' ', '_', '-', '(', ')', '\u00A0'], StringSplitOptions.RemoveEmptyEntries)
                        .Except(FillerWords),
                ];
        return words switch
        {
            [var word] when SourceWords.Contains(word) => "source",
            [var word] when TargetWords.Contains(word) => "target",
            [var word] => Languages.CodeOf(word),
            [var role, var language] when SourceWords.Contains(role) || TargetWords.Contains(role) => Languages.CodeOf(language)
                is null
                ? null
                : Meaning(role),
            [var language, { Length: 2 or 4 } region]
                when cell.AsSpan().ContainsAny("-_(") && Languages.CodeOf(language) is { } code => $"{code}-{region}",
            _ => null,
        };
    }
}
