using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.WordSense;

/// <summary>
/// One use of a target word, in a stored <paramref name="Passage"/>. <paramref name="Source"/> holds its best-linked source word,
/// at <paramref name="Anchor"/>, with the neighbours that no other target word claims. It is empty if the word has no link.
/// </summary>
internal readonly record struct WordUse(int Passage, int Position, string[] Source, int Anchor, DataSplit Split);

/// <summary>One event for each use of a modelled word.</summary>
internal sealed class WordSenseEvents(IReadOnlyList<SampleRate> rates) : IModelEvents
{
    private const int PhraseReach = 3;

    private readonly Dictionary<string, double> _rateOf = rates.ToDictionary(word => word.Subject, word => word.Rate);

    /// <summary>Most uses have a lone source word, and millions of them can share its array.</summary>
    private readonly Dictionary<string, string[]> _loneWords = [];

    public PassageStore Passages { get; } = new();

    public Dictionary<string, List<WordUse>> Uses { get; } = rates.ToDictionary(word => word.Subject, _ => new List<WordUse>());

    public bool Wants(AlignedPair pair, SplitAssignment assignment) => pair.Target.Words.Any(word => IsSampled(word, assignment));

    public void Collect(AlignedPair pair, SplitAssignment assignment)
    {
        Passage target = WordSenseModel.Read(pair.Target.Words);
        for (int position = 0; position < target.Length; position++)
        {
            if (IsSampled(target.Words[position], assignment))
            {
                (string[] words, int anchor) = LinkedWords(pair, position);
                var use = new WordUse(Passages.Add(target), position, Shared(words), anchor, assignment.Split);
                Uses[target.Words[position]].Add(use);
            }
        }
    }

    private static (string[] Words, int Anchor) LinkedWords(AlignedPair pair, int position)
    {
        if (BestLinkedSource(pair.Alignment, position) is not int anchor)
        {
            return ([], 0);
        }

        int start = Math.Max(anchor - PhraseReach, 0);
        int end = Math.Min(anchor + PhraseReach + 1, pair.Source.Length);
        foreach (Link link in pair.Links)
        {
            if (link.Target != position)
            {
                start = link.Source < anchor ? Math.Max(start, link.Source + 1) : start;
                end = link.Source > anchor ? Math.Min(end, link.Source) : end;
            }
        }

        return (pair.Source.Words[start..end], anchor - start);
    }

    private static int? BestLinkedSource(PairAlignment alignment, int target)
    {
        int? source = null;
        float best = float.NegativeInfinity;
        for (int k = 0; k < alignment.Links.Length; k++)
        {
            if (alignment.Links[k].Target == target && alignment.Probabilities[k] > best)
            {
                source = alignment.Links[k].Source;
                best = alignment.Probabilities[k];
            }
        }

        return source;
    }

    private string[] Shared(string[] words)
    {
        if (words is not [var word])
        {
            return words;
        }

        _loneWords.TryAdd(word, words);
        return _loneWords[word];
    }

    private bool IsSampled(string word, SplitAssignment assignment) =>
        _rateOf.TryGetValue(word, out double rate) && assignment.IsInSample(rate);
}
