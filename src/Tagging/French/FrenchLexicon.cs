using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Tagging.French;

/// <summary>
/// Inflects the word lists by the regular rules of French. A few forms that do not exist come out too, and never match.
/// </summary>
internal static class FrenchLexicon
{
    /// <summary>Past participles get a label of their own, as they are adjectives about as often as verbs.</summary>
    private const string ParticipleTag = "PART";

    private static readonly (string Ending, string Feminine)[] Feminines =
    [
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

    private static readonly Dictionary<string, Conjugation> Conjugations = new()
    {
        ["VERB-ER"] = new(Participle: "é", Endings:
        [
            "er", "e", "es", "ons", "ez", "ent", "ais", "ait", "ions", "iez", "aient", "a", "èrent",
            "erai", "eras", "era", "erons", "erez", "eront", "erais", "erait", "erions", "eriez", "eraient", "ant",
        ]),
        ["VERB-IR"] = new(Participle: "i", Endings:
        [
            "ir", "is", "it", "issons", "issez", "issent", "issais", "issait", "issaient", "irent",
            "irai", "ira", "irons", "irez", "iront", "irais", "irait", "iraient", "isse", "issant",
        ]),
        ["VERB-RE"] = new(Participle: "u", Endings:
        [
            "re", "s", "", "ons", "ez", "ent", "ais", "ait", "aient", "it", "irent",
            "rai", "ra", "rons", "rez", "ront", "rais", "rait", "raient", "e", "ant",
        ]),
    };

    /// <summary>Labels each form with all its tags, given lines of a tag followed by words.</summary>
    public static WordLabels Expand(IEnumerable<string[]> lines) =>
        WordLabels.From(
            from line in lines
            let tag = line[0]
            from word in line.Skip(1)
            from entry in Inflect(word, tag)
            group entry.Tag by entry.Form into tags
            select (tags.Key, TagSet.Join(tags)));

    private static IEnumerable<(string Form, string Tag)> Inflect(string word, string tag)
    {
        if (Conjugations.TryGetValue(tag, out Conjugation? conjugation))
        {
            return Conjugate(word, conjugation);
        }

        IEnumerable<string> forms = tag switch
        {
            "NOUN" => SingularAndPlural(word),
            "ADJ" => AdjectiveForms(word),
            _ => [word],
        };
        return forms.Select(form => (form, tag));
    }

    private static IEnumerable<(string Form, string Tag)> Conjugate(string infinitive, Conjugation conjugation)
    {
        string stem = infinitive[..^"er".Length];
        foreach (string participle in AdjectiveForms(stem + conjugation.Participle))
        {
            yield return (participle, ParticipleTag);
        }

        foreach (string ending in conjugation.Endings)
        {
            foreach (string spelling in StemsBefore(ending, stem))
            {
                yield return (spelling + ending, "VERB");
            }
        }
    }

    private static IEnumerable<string> AdjectiveForms(string word) => MasculineAndFeminine(word).SelectMany(SingularAndPlural);

    private static string[] SingularAndPlural(string word) => word switch
    {
        [.., 's' or 'x' or 'z'] => [word],
        [.., 'a', 'l'] => [word, word[..^1] + "ux"],
        [.., 'a' or 'e', 'u'] => [word, word + "x"],
        _ => [word, word + "s"],
    };

    private static IEnumerable<string> MasculineAndFeminine(string word)
    {
        if (word.EndsWith('e'))
        {
            return [word];
        }

        return Feminines
            .Where(rule => word.EndsWith(rule.Ending, StringComparison.Ordinal))
            .Select(rule => word[..^rule.Ending.Length] + rule.Feminine)
            .Prepend(word);
    }

    private static string[] StemsBefore(string ending, string stem) => (stem, ending) switch
    {
        ([.., 'g'], ['a' or 'o', ..]) => [stem + "e"], // mangeons
        ([.., 'c'], ['a' or 'o', ..]) => [stem[..^1] + "ç"], // plaça
        ([.., 'y'], ['e', ..]) => [stem, stem[..^1] + "i"], // emploie
        ([.., 'e' or 'é', char last], ['e', ..]) => [stem, $"{stem[..^2]}è{last}", stem + last], // achète, appelle
        _ => [stem],
    };

    private sealed record Conjugation(string Participle, string[] Endings);
}
