using MtPrep.Core.Errors;
using MtPrep.Text.Unicode;

namespace MtPrep.Corpora.Languages;

/// <summary>
/// A language as a user or a file names it: <c>fr</c>, <c>pt_BR</c>, <c>arb_Arab</c> or <c>Chinese (Traditional)</c>.
/// </summary>
/// <param name="Text">As it was written.</param>
/// <param name="Code">Its shortest code, or the first word if that is not listed.</param>
/// <param name="Script">In lower case, if it is named or the region implies it.</param>
/// <param name="Region">In lower case, if it is named.</param>
internal sealed record LanguageTag(string Text, string Code, string? Script, string? Region)
{
    private static readonly char[] Separators = [' ', '_', '-', '(', ')', '[', ']', ',', '.', '@', '\u00A0'];

    /// <summary>Whether every word of it was understood, so that it is a language beyond doubt.</summary>
    public bool IsCertain { get; init; }

    /// <summary>Nearly any three letters are some language in ISO 639-3, so they need other evidence.</summary>
    public bool IsPossible => IsCertain || IsThreeLetters(Text.Trim());

    /// <summary>As BCP 47 spells it, such as <c>pt-BR</c> or <c>sr-Latn</c>. Null if it is no language.</summary>
    public string? Standard =>
        LanguageNames.CodeOf(Code) is null && !IsThreeLetters(Code)
            ? null
            : string.Join('-', new[] { Code, StatedScript, Region?.ToUpperInvariant() }.OfType<string>());

    private string? StatedScript =>
        Script is [char first, .. var rest] && Script != ImpliedScript(Code, Region) ? char.ToUpperInvariant(first) + rest : null;

    public static string[] WordsOf(string text) => Folding.Fold(text).Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Null for no text.</summary>
    public static LanguageTag? Parse(string? text) => text is null ? null : Parse(text, WordsOf(text));

    public static LanguageTag? Parse(string text, string[] words)
    {
        if (words is [])
        {
            return null;
        }

        string? twoWordCode = words is [var first, var second, ..] ? LanguageNames.CodeOf($"{first} {second}") : null;
        string? code = twoWordCode ?? LanguageNames.CodeOf(words[0]);
        string[] subtags = words[(twoWordCode is null ? 1 : 2)..];
        string? script = subtags.Select(LanguageNames.ScriptOf).FirstOrDefault(found => found is not null);
        string? region = subtags.FirstOrDefault(IsRegion);
        bool isLanguage = code is not null || (IsThreeLetters(words[0]) && script is not null);
        int understood = (script is null ? 0 : 1) + (region is null ? 0 : 1);
        return new LanguageTag(text, code ?? words[0], script ?? ImpliedScript(code, region), region)
        {
            IsCertain = isLanguage && (understood == subtags.Length || text.Contains('(')),
        };
    }

    public static string List(IEnumerable<LanguageTag> tags) => Excerpt.List(tags.Select(tag => tag.Text.Trim()));

    /// <summary>
    /// Whether nothing that both name differs: <c>fr</c> fits <c>fr-CA</c>, and <c>zh-TW</c> does not fit <c>zh-CN</c>.
    /// </summary>
    public bool Fits(LanguageTag other) =>
        Code == other.Code
        && (Script ?? other.Script) == (other.Script ?? Script)
        && (Region ?? other.Region) == (other.Region ?? Region);

    /// <summary>0 for a tag that does not fit, and more the more of it is the same.</summary>
    public int Closeness(LanguageTag other)
    {
        bool isSpelledAlike = Text.Equals(other.Text, StringComparison.OrdinalIgnoreCase);
        return Fits(other)
            ? 1 + (Script == other.Script ? 1 : 0) + (Region == other.Region ? 1 : 0) + (isSpelledAlike ? 1 : 0)
            : 0;
    }

    public override string ToString() => Excerpt.Of(Text.Trim());

    private static bool IsThreeLetters(string word) => word.Length == 3 && word.All(char.IsAsciiLetter);

    /// <summary>As <c>BR</c>, or <c>419</c> for Latin America.</summary>
    private static bool IsRegion(string word) =>
        word.Length == 2 ? word.All(char.IsAsciiLetter) : word.Length == 3 && word.All(char.IsAsciiDigit);

    private static string? ImpliedScript(string? code, string? region) =>
        (code, region) switch
        {
            ("zh", "cn" or "sg" or "my") => "hans",
            ("zh", "tw" or "hk" or "mo") => "hant",
            _ => null,
        };
}
