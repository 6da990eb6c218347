using MtPrep.Core.Workers;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Corpora;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.French;

/// <summary>
/// The French tagger that needs no treebank. It trains on the model-labelled sentences and word lists in this folder.
/// </summary>
internal static class BuiltInFrench
{
    private static readonly Dictionary<string, string[]> Contractions = new(StringComparer.OrdinalIgnoreCase)
    {
        ["du"] = ["de", "le"],
        ["des"] = ["de", "les"],
        ["au"] = ["à", "le"],
        ["aux"] = ["à", "les"],
    };

    private static readonly HashSet<string> CommonWords =
    [
        "le",
        "les",
        "des",
        "du",
        "et",
        "est",
        "une",
        "dans",
        "pour",
        "pas",
        "d'",
        "ce",
        "à",
        "au",
        "je",
    ];

    public static Tagger Train(TaggerOptions options, Work work, WordLabels? classes = null)
    {
        TaggedSentence[] sentences = [.. Lines("reference.txt").Concat(Lines("everyday.txt")).Select(Parse)];
        return TaggerTrainer.Train(sentences, options, work, classes, FrenchLexicon.Expand(Lines("lexicon.txt")));
    }

    /// <summary>These words make up some 10 to 20% of French text, and under 4% of its neighbours'.</summary>
    public static bool IsLanguageOf(CorpusSide side) =>
        CommonWords.Select(word => side.Words.Find(word)).Where(id => id != Vocabulary.Unknown).Sum(id => side.Counts[id])
        > 0.06 * side.Tokens;

    private static IEnumerable<string[]> Lines(string resource)
    {
        using var lines = LineReader.Over(
            typeof(BuiltInFrench).Assembly.GetManifestResourceStream($"French/{resource}")!,
            resource
        );
        foreach (string line in lines.ReadLines().Where(line => !line.StartsWith("# ", StringComparison.Ordinal)))
        {
            yield return Tokenizer.Fields(line);
        }
    }

    /// <summary>Reads <c>word/TAG</c> tokens, where a contraction has two tags: <c>du/ADP+DET</c>.</summary>
    private static TaggedSentence Parse(string[] tokens)
    {
        (List<string> forms, List<string> tags, List<Contraction> contractions) = ([], [], []);
        foreach (string token in tokens)
        {
            int slash = token.LastIndexOf('/');
            (string form, string[] parts) = (token[..slash], token[(slash + 1)..].Split('+'));
            string[] words = parts.Length > 1 && Contractions.TryGetValue(form, out string[]? both) ? both : [form];
            if (words.Length > 1)
            {
                contractions.Add(new Contraction(forms.Count, forms.Count + words.Length, form));
            }

            forms.AddRange(words);
            tags.AddRange(parts[..words.Length]);
        }

        return new TaggedSentence([.. forms], [.. tags], contractions);
    }
}
