using MtPrep.Core.Buffers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.Text.Corpora;

namespace MtPrep.Tagging.Classes;

/// <summary>Learns mutual-information word classes (Brown et al. 1992) from one side of a corpus.</summary>
internal static class ClassLearner
{
    private const int MaxWords = 30_000;
    private const int MinCount = 3;
    private const long MaxTokens = 4_000_000;
    private const int MaxSweeps = 8;

    /// <summary>
    /// Each class is named after its commonest word, as <c>[lundi]</c>. Given n, <paramref name="sample"/> reads every nth block,
    /// in which a word may be <see cref="Vocabulary.Unknown"/>.
    /// </summary>
    public static WordLabels Learn(
        CorpusSide side,
        Func<int, IEnumerable<Rows<int>>> sample,
        int classCount,
        CancellationToken cancellation
    )
    {
        int[] words = [.. side.ByFrequency().TakeWhile(word => side.Counts[word] >= MinCount).Take(MaxWords)];
        int every = (int)((side.Tokens / MaxTokens) + 1);
        SparseRows bigrams = CountBigrams(sample(every), words, side.Words.Count);
        var clustering = new ExchangeClustering(bigrams, words.Length, classCount);
        for (int sweep = 0; sweep < MaxSweeps && clustering.Sweep() > words.Length / 100; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        string?[] names = new string?[classCount];
        return WordLabels.From(
            words.Select((word, rank) => (side.Words[word], names[clustering.ClassOf[rank]] ??= $"[{side.Words[word]}]"))
        );
    }

    /// <summary>Successor counts by rank. Two more ranks stand for all rarer words and for the sentence boundary.</summary>
    private static SparseRows CountBigrams(IEnumerable<Rows<int>> blocks, int[] words, int vocabularySize)
    {
        (int rare, int boundary) = (words.Length, words.Length + 1);
        int[] rankOf = [.. Enumerable.Repeat(rare, vocabularySize)];
        foreach ((int rank, int word) in words.Index())
        {
            rankOf[word] = rank;
        }

        List<int> bigrams = [];
        foreach (Rows<int> sentences in blocks)
        {
            for (int sentence = 0; sentence < sentences.Count; sentence++)
            {
                int previous = boundary;
                foreach (int word in sentences[sentence])
                {
                    int rank = word == Vocabulary.Unknown ? rare : rankOf[word];
                    bigrams.Add((previous << 16) | rank);
                    previous = rank;
                }

                bigrams.Add((previous << 16) | boundary);
            }
        }

        KeyValuePair<int, int>[] counts = [.. bigrams.CountBy(bigram => bigram).OrderBy(count => count.Key)];
        SparseRows rows = FeatureSet.Of(
            [.. counts.Select(count => new Feature(count.Key >> 16, count.Key & 0xFFFF))],
            boundary + 1
        );
        return rows with { Values = [.. counts.Select(count => (float)count.Value)] };
    }
}
