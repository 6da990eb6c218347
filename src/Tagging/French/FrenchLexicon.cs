using MtPrep.Tagging.Classes;

namespace MtPrep.Tagging.French;

/// <summary>Inflects the word lists by the regular rules of French. A few forms that do not exist come out too, and never match.</summary>
internal static class FrenchLexicon
{
    /// <summary>Past participles get a label of their own, as they are adjectives about as often as verbs.</summary>
    private const string Participle = "PART";

    private static readonly (string Ending, string Feminine)[] Feminines =
    [
        ("e", "e"),
        ("eux", "euse"),
        ("teur", "trice"),
        ("eur", "euse"),
        ("f", "ve"),
        ("el", "elle"),
        ("en", "enne"),
        ("on", "onne"),
        ("er", "ère"),
        ("et", "ète"),
        ("et", "ette"),
        ("", "e"),
    ];

    private static readonly Dictionary<string, (string Participle, string[] Endings)> Conjugations = new()
    {
        ["VERB-ER"] = (
            "é",
            "er e es ons ez ent ais ait ions iez aient a èrent erai eras era erons erez eront erais erait erions eriez eraient ant".Split(
                ' '
            )
        ),
        ["VERB-IR"] = (
            "i",
            "ir is it issons issez issent issais issait issaient irent irai ira irons irez iront irais irait iraient isse issant".Split(
                ' '
            )
        ),
        ["VERB-RE"] = ("u", "re s  ons ez ent ais ait aient it irent rai ra rons rez ront rais rait raient e ant".Split(' ')),
    };

    /// <summary>Labels each form with all its tags, given lines of a tag followed by words.</summary>
    public static WordLabels Expand(IEnumerable<string[]> lines) =>
        WordLabels.From(
            from line in lines
            from word in line.Skip(1)
            from entry in Inflect(word, line[0])
            group entry.Tag by entry.Form into tags
            select (tags.Key, string.Join(' ', tags.Distinct().Order(StringComparer.Ordinal)))
        );

    private static IEnumerable<(string Form, string Tag)> Inflect(string word, string tag) =>
        tag switch
        {
            "NOUN" => Numbers(word).Select(form => (form, tag)),
            "ADJ" => Genders(word).SelectMany(Numbers).Select(form => (form, tag)),
            _ when Conjugations.TryGetValue(tag, out var conjugation) => Genders(word[..^2] + conjugation.Participle)
                .SelectMany(Numbers)
                .Select(form => (form, Participle))
                .Concat(
                    conjugation.Endings.SelectMany(ending => Stems(word[..^2], ending).Select(stem => (stem + ending, "VERB")))
                ),
            _ => [(word, tag)],
        };

    private static string[] Numbers(string word) =>
        word switch
        {
            [.., 's' or 'x' or 'z'] => [word],
            [.., 'a', 'l'] => [word, word[..^1] + "ux"],
            [.., 'a' or 'e', 'u'] => [word, word + "x"],
            _ => [word, word + "s"],
        };

    private static IEnumerable<string> Genders(string word) =>
        word.EndsWith('e')
            ? [word]
            : Feminines
                .Where(rule => word.EndsWith(rule.Ending, StringComparison.Ordinal))
                .Select(rule => word[..^rule.Ending.Length] + rule.Feminine)
                .Prepend(word);

    /// <summary>The spelling changes of <c>mangeons</c>, <c>plaça</c>, <c>emploie</c>, <c>achète</c> and <c>appelle</c>.</summary>
    private static string[] Stems(string stem, string ending) =>
        (stem, ending) switch
        {
            ([.., 'g'], ['a' or 'o', ..]) => [stem + "e"],
            ([.., 'c'], ['a' or 'o', ..]) => [stem[..^1] + "ç"],
            ([.., 'y'], ['e', ..]) => [stem, stem[..^1] + "i"],
            ([.., 'e' or 'é', var last], ['e', ..]) => [stem, $"{stem[..^2]}è{last}", stem + last],
            _ => [stem],
        };
}
