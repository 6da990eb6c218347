using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;
using MtPrep.Pipeline.Corpus;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Pipeline.Growing;

/// <summary>Gathers what the kinds of model count their events from.</summary>
internal static class Surveyor
{
    private const int MostSampled = 2000;

    public static CorpusSurvey Survey(SplitCorpus data, Tagger? tagger)
    {
        TrainingCorpus corpus = data.Corpus;
        int drawn = (int)Math.Min(corpus.PairCount, MostSampled);
        HashSet<long> evenlySpread = [.. Enumerable.Range(0, drawn).Select(k => k * corpus.PairCount / drawn)];
        AlignedPair[] sample =
        [
            .. data.Shards.PairsAt(data.Shards.Where(status => status.IsUsed).Where(evenlySpread.Contains), tagger),
        ];
        return new CorpusSurvey(
            corpus.PairCount,
            corpus.Source.Tokens,
            corpus.Target,
            data.Aligner,
            tagger is not null,
            sample,
            drawn
        );
    }
}
