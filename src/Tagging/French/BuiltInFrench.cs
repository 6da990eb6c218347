using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Training;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.French;

/// <summary>
/// The French tagger that needs no treebank. It trains on the model-labelled sentences and word lists in this folder.
/// </summary>
internal static class BuiltInFrench
{
    /// <summary>The <see cref="CommonWords"/> make up some 10 to 20% of French text, and under 4% of its neighbours'.</summary>
    private const double MinCommonShare = 0.06;

    private static readonly Dictionary<string, string[]> Contractions = new(StringComparer.OrdinalIgnoreCase)
    {
        ["du"] = ["de", "le"],
        ["des"] = ["de", "les"],
        ["au"] = ["à", "le"],
        ["aux"] = ["à", "les"],
    };

    private static readonly string[] CommonWords =
        ["le", "les", "des", "du", "et", "est", "une", "dans", "pour", "pas", "d'", "ce", "à", "au", "je"];

    public static Tagger Train(TaggerOptions options, Work work, WordLabels? classes = null)
    {
        TaggedSentence[] sentences = [.. ReadFields("reference.txt").Concat(ReadFields("everyday.txt")).Select(ParseSentence)];
        WordLabels lexicon = FrenchLexicon.Expand(ReadFields("lexicon.txt"));
        return TaggerTrainer.Train(sentences, options, work, classes, lexicon);
    }

    public static bool IsLanguageOf(CorpusSide side)
    {
        long commonTokens = CommonWords
            .Select(word => side.Words.Find(word))
            .Where(id => id != Vocabulary.Unknown)
            .Sum(id => side.Counts[id]);
        return commonTokens > MinCommonShare * side.Tokens;
    }

    /// <summary>The fields of each line that is not a comment.</summary>
    private static IEnumerable<string[]> ReadFields(string resource) =>
        from line in EmbeddedFile.Read(typeof(BuiltInFrench), $"French/{resource}").TrimEnd().Split('\n')
        where !line.StartsWith("# ", StringComparison.Ordinal)
        select Tokenizer.Fields(line);

    /// <summary>Reads <c>word/TAG</c> tokens, where a contraction has two tags: <c>du/ADP+DET</c>.</summary>
    private static TaggedSentence ParseSentence(string[] tokens)
    {
        List<string> forms = [];
        List<string> tags = [];
        List<Contraction> contractions = [];
        foreach (string token in tokens)
        {
            int slash = token.LastIndexOf('/');
            string form = token[..slash];
            string[] tokenTags = token[(slash + 1)..].Split('+');
            if (tokenTags.Length > 1 && Contractions.TryGetValue(form, out string[]? words))
            {
                contractions.Add(new Contraction(forms.Count, forms.Count + words.Length, form));
                forms.AddRange(words);
                tags.AddRange(tokenTags[..words.Length]);
            }
            else
            {
                forms.Add(form);
                tags.Add(tokenTags[0]);
            }
        }

        return new TaggedSentence([.. forms], [.. tags], contractions);
    }
}
