using MtPrep.Text.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Formats.Tables;

/// <summary>Recognises column names such as <c>source</c>, <c>fr-CA</c> or <c>English text</c>.</summary>
internal static class Headings
{
    public const string Source = "source";
    public const string Target = "target";

    private const int MaxLength = 40;

    private static readonly char[] WordSeparators = [' ', '_', '-', '(', ')', '\u00A0'];
    private static readonly string[] FillerWords = ["text", "texte", "sentence", "segment", "string", "side"];
    private static readonly string[] SourceWords = ["source", "src", "original", "input"];
    private static readonly string[] TargetWords =
        ["target", "tgt", "trg", "translation", "translated", "output", "cible", "traduction"];

    /// <summary>Whether the cells name at least two different sides or languages.</summary>
    public static bool IsHeader(string[] cells) => cells.Select(MeaningOf).OfType<string>().Distinct().Count() >= 2;

    public static int IndexOf(string name, string[] names) =>
        Array.FindIndex(names, known => Characters.Fold(known.Trim()) == Characters.Fold(name));

    /// <summary><see cref="Source"/>, <see cref="Target"/>, a language's code, or null.</summary>
    public static string? MeaningOf(string cell)
    {
        if (cell.Length > MaxLength)
        {
            return null;
        }

        string[] words = Characters.Fold(cell).Split(WordSeparators, StringSplitOptions.RemoveEmptyEntries);
        return words.Except(FillerWords).ToArray() switch
        {
            [string word] => SideOf(word) ?? Languages.CodeOf(word),
            [string first, string second] => MeaningOfTwoWords(first, second, cell),
            _ => null,
        };
    }

    /// <summary>A side with its language, as <c>source (fr)</c>, or a language with its region, as <c>fr-CA</c>.</summary>
    private static string? MeaningOfTwoWords(string first, string second, string cell)
    {
        if (SideOf(first) is { } side)
        {
            return Languages.CodeOf(second) is null ? null : side;
        }

        // A region has two letters and a script four.
        bool hasSubtag = second.Length is 2 or 4 && cell.AsSpan().ContainsAny("-_(");
        return hasSubtag && Languages.CodeOf(first) is { } language ? $"{language}-{second}" : null;
    }

    private static string? SideOf(string word)
    {
        if (SourceWords.Contains(word))
        {
            return Source;
        }

        return TargetWords.Contains(word) ? Target : null;
    }
}
