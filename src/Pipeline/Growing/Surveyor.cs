using MtPrep.Core.Buffers;
using MtPrep.Execution.Shards;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Corpus;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Growing;

/// <summary>Gathers what the kinds of model count their events from.</summary>
internal static class Surveyor
{
    /// <summary>These are read as text, and tagged.</summary>
    private const int MostSampled = 2000;

    /// <summary>In a larger corpus, words are counted in every nth block.</summary>
    private const int MostCounted = 500_000;

    public static CorpusSurvey Survey(SplitCorpus data, Tagger? tagger)
    {
        long used = data.Statistics.UsedPairs;
        IEnumerable<long> sample = data.Shards.Where(status => status.IsUsed).EveryNth((used / MostSampled) + 1);
        return new CorpusSurvey(
            used,
            data.Statistics.UsedSourceTokens,
            [.. data.Shards.PairsAt(sample, tagger)],
            data.Corpus.Target,
            CountTargetUses(data),
            data.Aligner,
            HasTags: tagger is not null
        );
    }

    private static long[] CountTargetUses(SplitCorpus data)
    {
        int every = (int)(data.Statistics.UsedPairs / MostCounted) + 1;
        IEnumerable<PairStatus[]> allStatuses = data.Shards.Statuses.Sections<PairStatus>(ShardFiles.ValuesLabel).EveryNth(every);
        long[] uses = new long[data.Corpus.Target.Words.Count];
        foreach ((Rows<int> sentences, PairStatus[] statuses) in data.Corpus.Sentences(WordList.Target, every).Zip(allStatuses))
        {
            for (int pair = 0; pair < statuses.Length; pair++)
            {
                foreach (int word in statuses[pair].IsUsed ? sentences[pair] : [])
                {
                    if (word != Vocabulary.Unknown)
                    {
                        uses[word] += every;
                    }
                }
            }
        }

        return uses;
    }
}
