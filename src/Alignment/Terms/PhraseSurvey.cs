using MtPrep.Alignment.Model;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.MaxEnt.Events;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

/// <summary>Adds the uses of the phrases that are looked for in a source.</summary>
internal delegate void PhraseSearch(TermSentence source, List<Occurrence> found);

/// <summary>The passes over a corpus. Each holds a bounded amount, and gives the same on any threads.</summary>
internal sealed class PhraseSurvey
{
    /// <summary>More do not change which words are function words or nouns.</summary>
    private const int BlocksForUsage = 100;

    /// <summary>Of a larger corpus, so many blocks tell well enough what a common phrase becomes.</summary>
    private const int BlocksForTranslations = 300;

    /// <summary>About so many uses of a phrase are sighted, from all through the corpus.</summary>
    private const int WantedSightings = 24;
    private const int MostSightings = 2 * WantedSightings;

    private readonly AlignmentModel _aligner;
    private readonly TokenRules _tokens;
    private readonly PairBlocks _corpus;
    private readonly Work _work;
    private readonly Usage _target;

    public PhraseSurvey(AlignmentModel aligner, TokenRules tokens, PairBlocks corpus, Work work)
    {
        (_aligner, _tokens, _corpus, _work) = (aligner, tokens, corpus, work);
        (Source, _target) = work.Both(
            () => LearnUsage(pair => pair.Source, aligner.Source),
            () => LearnUsage(pair => pair.Target, aligner.Target)
        );
    }

    public Usage Source { get; }

    /// <summary>Sums a weight over the uses of each phrase. A use that weighs 0 takes no room.</summary>
    public PhraseCounts Count(PhraseSearch search, Func<TermSentence, Occurrence, float> weightOf)
    {
        List<(ulong Key, float Weight)> Weigh(int block, TextPair[] pairs)
        {
            List<(ulong, float)> weighed = [];
            ForEachSource(pairs, search, (_, source, uses) =>
            {
                foreach (Occurrence use in uses)
                {
                    if (weightOf(source, use) is > 0 and float weight)
                    {
                        weighed.Add((use.Key, weight));
                    }
                }
            });
            return weighed;
        }

        var counts = new PhraseCounts();
        _corpus.Scan("counting phrases", Weigh, weighed => weighed.ForEach(use => counts.Add(use.Key, use.Weight)), _work);
        return counts;
    }

    /// <summary>Counts all uses of some phrases, and sights a sample of them.</summary>
    /// <param name="phrases">Those to tally.</param>
    /// <param name="search">Finds them, among others.</param>
    /// <param name="counts">Roughly how often each is used.</param>
    /// <param name="needsAll">Whether even the rarest must be sighted, however many pairs must be aligned for that.</param>
    public PhraseTally[] Tally(KeyIndex phrases, PhraseSearch search, PhraseCounts counts, bool needsAll)
    {
        float highestRate = needsAll ? 1 : (float)BlocksForTranslations / _corpus.Count;
        PhraseTally[] tallies = [.. phrases.Keys.Select(_ => new PhraseTally())];
        float[] rates = [.. phrases.Keys.Select(key => Math.Min(WantedSightings / counts[key], highestRate))];
        var finders = new Pool<SpanFinder>(() => new SpanFinder(_aligner));
        (List<int> Used, List<Sighting> Sighted) Look(int block, TextPair[] pairs)
        {
            (List<int> used, List<Sighting> sighted) = ([], []);
            using Pool<SpanFinder>.Loan finder = finders.Borrow();
            ForEachSource(pairs, search, (pair, source, uses) =>
            {
                float draw = Draw(block, pair);
                bool IsSkipped(Occurrence use)
                {
                    int id = phrases.Find(use.Key);
                    if (id < 0)
                    {
                        return true;
                    }

                    used.Add(id);
                    return draw >= rates[id] || tallies[id].Sightings >= MostSightings;
                }

                uses.RemoveAll(IsSkipped);
                if (uses.Count > 0 && finder.Item.TryLoad(source, _target.Parse(pairs[pair].Target)))
                {
                    sighted.AddRange(uses.Select(use => Sighting.Of(use, block, pair, source, finder.Item.VotesFor(use))));
                }
            });
            return (used, sighted);
        }

        void Merge((List<int> Used, List<Sighting> Sighted) block)
        {
            block.Used.ForEach(id => tallies[id].Count++);
            block.Sighted.ForEach(sighting => tallies[phrases.Find(sighting.Key)].Add(sighting));
        }

        _corpus.Scan("translating phrases", Look, Merge, _work);
        return tallies;
    }

    public PhraseCounts CountTargets(IEnumerable<string> phrases)
    {
        var list = new PhraseList(phrases, _tokens);
        var counts = new PhraseCounts(capacity: int.MaxValue);
        ulong[] Find(int block, TextPair[] pairs) => list.UsesIn(pairs.Select(pair => pair.Target), _tokens);
        PairBlocks sample = _corpus.Sample(BlocksForTranslations);
        float weight = (float)_corpus.Count / sample.Count;
        sample.Scan("counting translations", Find, uses => Array.ForEach(uses, key => counts.Add(key, weight)), _work);
        return counts;
    }

    /// <summary>Uniform from 0 to 1. It is the same for all phrases of a pair, so that few pairs need be aligned.</summary>
    private static float Draw(int block, int pair) =>
        (Keys.Combine(Keys.Combine(Keys.Bias, (ulong)block), (ulong)pair) >> 40) / (float)(1 << 24);

    private Usage LearnUsage(Func<TextPair, string> side, WordInventory inventory)
    {
        var sample = new WordSample();
        PairBlocks blocks = _corpus.Sample(BlocksForUsage);
        foreach (TextPair pair in Enumerable.Range(0, blocks.Count).SelectMany(blocks.Read))
        {
            _work.Cancellation.ThrowIfCancellationRequested();
            sample.Add(new GroupedSentence(Sentence.Parse(side(pair), _tokens), inventory));
        }

        return new Usage(sample, (float)_corpus.Count / blocks.Count, inventory, _tokens);
    }

    private void ForEachSource(TextPair[] pairs, PhraseSearch search, Action<int, TermSentence, List<Occurrence>> take)
    {
        List<Occurrence> uses = [];
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            TermSentence source = Source.Parse(pairs[pair].Source);
            uses.Clear();
            search(source, uses);
            take(pair, source, uses);
        }
    }
}
