using System.Runtime.InteropServices;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Model;

/// <summary>p(<paramref name="Word"/> | <paramref name="Given"/>).</summary>
internal readonly record struct LexicalRow(string Word, string Given, double Probability);

/// <summary>How often each source word is linked to each target word. An unlinked word counts as linked to NULL.</summary>
internal sealed class LinkFrequencies
{
    /// <summary>Moses and Marian cannot tell a word that is spelled so from no word, and so neither does this.</summary>
    public const string Null = "NULL";

    private readonly Vocabulary _sources = new([Null]);
    private readonly Vocabulary _targets = new([Null]);
    private readonly Dictionary<(int Source, int Target), double> _counts = [];

    /// <summary>The expected counts that an aligner learned, of folded words.</summary>
    public static LinkFrequencies Of(TranslationTable table)
    {
        var frequencies = new LinkFrequencies();
        WordInventory sources = table.Source.Words;
        WordInventory targets = table.Target.Words;
        for (int source = 0; source < sources.Words.Count; source++)
        {
            frequencies.Add(sources.Words[source], Null, FixedPoint.ToSingle(table.Source.Unlinked[source]));
            foreach ((int target, float count) in table.WordPairs.Sorted(source))
            {
                frequencies.Add(sources.Words[source], targets.Words[target], count);
            }
        }

        for (int target = 0; target < targets.Words.Count; target++)
        {
            frequencies.Add(Null, targets.Words[target], FixedPoint.ToSingle(table.Target.Unlinked[target]));
        }

        return frequencies;
    }

    public void Add(string source, string target, double count)
    {
        if (count > 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_counts, (_sources.Add(source), _targets.Add(target)), out _) += count;
        }
    }

    /// <summary>
    /// p(w | g) = c(w, g) / Σ c(w′, g), where w′ may be NULL. The given words come from the most linked down, each with its
    /// translations from the likeliest down.
    /// </summary>
    public IEnumerable<LexicalRow> Rows(bool isSourceGiven)
    {
        Vocabulary givens = isSourceGiven ? _sources : _targets;
        Vocabulary words = isSourceGiven ? _targets : _sources;
        ILookup<int, (int Word, double Count)> translations = _counts.ToLookup(
            pair => isSourceGiven ? pair.Key.Source : pair.Key.Target,
            pair => (isSourceGiven ? pair.Key.Target : pair.Key.Source, pair.Value)
        );
        return from given in translations
               let total = given.Sum(entry => entry.Count)
               orderby total descending, given.Key
               from entry in given.OrderByDescending(entry => entry.Count).ThenBy(entry => entry.Word)
               select new LexicalRow(words[entry.Word], givens[given.Key], entry.Count / total);
    }
}
