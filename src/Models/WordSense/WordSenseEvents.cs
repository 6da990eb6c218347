using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.WordSense;

/// <summary>
/// One use of a target word. <paramref name="Source"/> holds its best-linked source word, at <paramref name="Anchor"/>, with the
/// neighbours that no other target word claims. It is empty if the word has no link.
/// </summary>
internal readonly record struct WordUse(Passage Passage, int Position, string[] Source, int Anchor, Part Part);

/// <summary>One event for each use of a modelled word. Each word keeps its own share of the pairs, its sample rate.</summary>
internal sealed class WordSenseEvents(IReadOnlyDictionary<string, double> sampleRates)
{
    private const int PhraseReach = 3;

    /// <summary>Most uses have a lone source word, and millions of them can share its array.</summary>
    private readonly Dictionary<string, string[]> _lone = [];

    public Dictionary<string, List<WordUse>> Uses { get; } = sampleRates.ToDictionary(word => word.Key, _ => new List<WordUse>());

    /// <summary>Whether a pair with these target words gives an event.</summary>
    public bool Wants(string[] target, Lot lot) => target.Any(word => Wants(word, lot));

    public void Collect(string[] source, Passage target, PairAlignment alignment, Lot lot)
    {
        for (int position = 0; position < target.Length; position++)
        {
            if (Wants(target.Words[position], lot))
            {
                (string[] words, int anchor) = LinkedWords(source, position, alignment);
                words = words is [var word] && !_lone.TryAdd(word, words) ? _lone[word] : words;
                Uses[target.Words[position]].Add(new WordUse(target, position, words, anchor, lot.Part));
            }
        }
    }

    public void Append(WordSenseEvents other)
    {
        foreach ((string word, List<WordUse> uses) in other.Uses)
        {
            Uses[word].AddRange(uses);
        }
    }

    private static (string[] Words, int Anchor) LinkedWords(string[] source, int position, PairAlignment alignment)
    {
        int best = -1;
        for (int k = 0; k < alignment.Links.Length; k++)
        {
            best =
                alignment.Links[k].Target == position && (best < 0 || alignment.Probabilities[k] > alignment.Probabilities[best])
                    ? k
                    : best;
        }

        if (best < 0)
        {
            return ([], 0);
        }

        int anchor = alignment.Links[best].Source;
        (int start, int end) = (Math.Max(anchor - PhraseReach, 0), Math.Min(anchor + PhraseReach + 1, source.Length));
        foreach (Link link in alignment.Links)
        {
            start = link.Target != position && link.Source < anchor ? Math.Max(start, link.Source + 1) : start;
            end = link.Target != position && link.Source > anchor ? Math.Min(end, link.Source) : end;
        }

        return (source[start..end], anchor - start);
    }

    private bool Wants(string word, Lot lot) => sampleRates.TryGetValue(word, out double rate) && lot.IsAmong(rate);
}
