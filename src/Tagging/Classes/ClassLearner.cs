using MtPrep.Core.Buffers;
using MtPrep.Corpora.Blocks;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Classes;

/// <summary>Learns mutual-information word classes (Brown et al. 1992) from one side of a corpus.</summary>
internal static class ClassLearner
{
    private const int MaxWords = 30_000;
    private const int MinCount = 3;
    private const long MaxTokens = 4_000_000;
    private const int MaxSweeps = 8;

    /// <summary>A bigram is packed into an int, a rank in each half. <see cref="MaxWords"/> must fit.</summary>
    private const int RankBits = 16;

    private const int RankMask = (1 << RankBits) - 1;

    /// <summary>
    /// Each class is named after its commonest word, as <c>[lundi]</c>. Given n, <paramref name="sample"/> reads every nth block,
    /// in which a word may be <see cref="Vocabulary.Unknown"/>.
    /// </summary>
    public static WordLabels Learn(
        CorpusSide side, Func<int, IEnumerable<Rows<int>>> sample, int classCount, CancellationToken cancellation)
    {
        int[] wordsByRank = [.. side.ByFrequency().TakeWhile(word => side.Counts[word] >= MinCount).Take(MaxWords)];
        int blockStep = (int)(side.Tokens / MaxTokens) + 1;
        SparseRows bigrams = CountBigrams(sample(blockStep), wordsByRank, side.Words.Count);

        var clustering = new ExchangeClustering(bigrams, wordsByRank.Length, classCount);
        int onePercent = wordsByRank.Length / 100;
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            int movedWords = clustering.Sweep();
            if (movedWords <= onePercent)
            {
                break;
            }

            cancellation.ThrowIfCancellationRequested();
        }

        return WordLabels.From(NameClasses(wordsByRank.Select(word => side.Words[word]), clustering.ClassOf));
    }

    private static IEnumerable<(string Word, string Label)> NameClasses(IEnumerable<string> wordsByRank, int[] classByRank)
    {
        Dictionary<int, string> names = [];
        foreach ((string word, int wordClass) in wordsByRank.Zip(classByRank))
        {
            names.TryAdd(wordClass, $"[{word}]");
            yield return (word, names[wordClass]);
        }
    }

    /// <summary>Successor counts by rank. Two more ranks stand for all rarer words and for the sentence boundary.</summary>
    private static SparseRows CountBigrams(IEnumerable<Rows<int>> blocks, int[] wordsByRank, int vocabularySize)
    {
        int rare = wordsByRank.Length;
        int boundary = rare + 1;
        int[] rankOf = [.. Enumerable.Repeat(rare, vocabularySize)];
        foreach ((int rank, int word) in wordsByRank.Index())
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
                    bigrams.Add(Pack(previous, rank));
                    previous = rank;
                }

                bigrams.Add(Pack(previous, boundary));
            }
        }

        KeyValuePair<int, int>[] counts = [.. bigrams.CountBy(bigram => bigram).OrderBy(count => count.Key)];
        SparseRows rows = FeatureSet.Of([.. counts.Select(count => Unpack(count.Key))], boundary + 1);
        return rows with { Values = [.. counts.Select(count => (float)count.Value)] };
    }

    private static int Pack(int first, int second) => (first << RankBits) | second;

    private static Feature Unpack(int bigram) => new(bigram >> RankBits, bigram & RankMask);
}
