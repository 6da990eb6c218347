using MtPrep.Corpora.Languages;
using MtPrep.Text.Unicode;

namespace MtPrep.Corpora.Formats.Tables;

internal enum Role
{
    Source,
    Target,
}

/// <summary>
/// What a column's name says, as <c>source</c>, <c>fr-CA</c>, <c>English text</c> or <c>target_arb_Arab</c> does.
/// </summary>
/// <param name="Role">The side that it names.</param>
/// <param name="Language">The language that it may name.</param>
internal sealed record Heading(Role? Role, LanguageTag? Language)
{
    private const int MaxLength = 40;

    private static readonly string[] FillerWords = ["text", "texte", "sentence", "segment", "string", "side"];
    private static readonly string[] SourceWords = ["source", "src", "original", "input"];
    private static readonly string[] TargetWords =
        ["target", "tgt", "trg", "translation", "translated", "output", "cible", "traduction"];

    public static Heading None { get; } = new(Role: null, Language: null);

    public bool IsCertain => Role is not null || Language is { IsCertain: true };

    /// <summary>A language that the user has asked for is certain too.</summary>
    public static Heading Parse(string cell, WantedLanguages wanted)
    {
        string[] words = cell.Length > MaxLength ? [] : [.. LanguageTag.WordsOf(cell).Except(FillerWords)];
        Role? role = words.Select(RoleOf).FirstOrDefault(found => found is not null);
        string[] others = [.. words.Where(word => RoleOf(word) is null)];

        LanguageTag? language = LanguageTag.Parse(others.Length == words.Length ? cell : string.Join('-', others), others);
        bool isProse = others is [_, { Length: 2 }] && !cell.AsSpan().ContainsAny("-_(");
        if (language is null || isProse)
        {
            return isProse ? None : new Heading(role, Language: null);
        }

        bool isWanted = wanted.Named.Any(tag => LanguageTag.WordsOf(tag.Text).SequenceEqual(others));
        language = language with { IsCertain = language.IsCertain || isWanted };
        return language.IsCertain || (language.IsPossible && role is null) ? new Heading(role, language) : None;
    }

    /// <summary>Whether a name says that its column holds a side, and not which: <c>text</c> or <c>sentence</c>.</summary>
    public static bool IsFiller(string cell) => FillerWords.Contains(Folding.Fold(cell.Trim()));

    /// <summary>Whether the cells name two different sides or languages.</summary>
    public static bool IsHeader(string[] cells, WantedLanguages wanted)
    {
        Heading[] headings = Array.ConvertAll(cells, cell => Parse(cell, wanted));
        Heading[] certain = [.. headings.Where(heading => heading.IsCertain).DistinctBy(heading => heading.Meaning)];
        return certain switch
        {
            [] => false,
            [{ Language.Text: "en" or "eng" }] => headings.Any(heading => heading.Language is { IsCertain: false }),
            [{ Role: not null }] => cells.Any(IsFiller),
            _ => certain.Length > 1,
        };
    }

    /// <summary>The index of the name that a user means, in any case; −1 if there is none.</summary>
    public static int IndexOf(string name, string[] names) =>
        Array.IndexOf(names, name) is >= 0 and int exact
            ? exact
            : Array.FindIndex(names, known => Folding.Fold(known.Trim()) == Folding.Fold(name.Trim()));

    private (Role?, string?, string?, string?) Meaning => (Role, Language?.Code, Language?.Script, Language?.Region);

    private static Role? RoleOf(string word) =>
        SourceWords.Contains(word) ? Tables.Role.Source : TargetWords.Contains(word) ? Tables.Role.Target : null;
}
