using System.Runtime.InteropServices;
using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Training;

/// <summary>The counts of a sample of sentences, once they are divided into <see cref="CharacterGroups"/>.</summary>
/// <param name="Tokens">By id, before dividing.</param>
/// <param name="Words">By id, after it.</param>
/// <param name="Neighbours">Words that stand side by side, and could be joined.</param>
internal sealed record GroupTally(long[] Tokens, long[] Words, Dictionary<(int Left, int Right), long> Neighbours)
{
    public static GroupTally Of(Rows<int> sample, CharacterGroups groups, int idCount, Func<int, bool>? canJoin = null)
    {
        var tally = new GroupTally(new long[idCount], new long[idCount], []);
        int longest = Enumerable.Range(0, sample.Count).Select(sentence => sample[sentence].Length).Append(0).Max();
        int[] words = new int[longest];
        int[] starts = new int[longest + 1];
        Count(sample.Values, tally.Tokens);
        for (int sentence = 0; sentence < sample.Count; sentence++)
        {
            ReadOnlySpan<int> divided = words.AsSpan(0, groups.Divide(sample[sentence], words, starts));
            Count(divided, tally.Words);
            if (canJoin is not null)
            {
                tally.CountNeighbours(divided, canJoin);
            }
        }

        return tally;
    }

    /// <summary>
    /// Estimates the counts in the whole corpus, given those of its tokens. A token keeps the share of its uses that stood alone
    /// in the sample, and a group grows with the corpus.
    /// </summary>
    public long[] ScaledTo(IReadOnlyList<long> tokenCounts, long allTokens)
    {
        double growth = allTokens / Math.Max(Tokens.Sum(), 1.0);
        long Estimate(long inSample, int id)
        {
            long asToken = id < tokenCounts.Count ? tokenCounts[id] : 0;
            return (long)Math.Ceiling(asToken > 0 ? asToken * (inSample + 1.0) / (Tokens[id] + 1) : inSample * growth);
        }

        return [.. Words.Select(Estimate)];
    }

    private static void Count(ReadOnlySpan<int> ids, long[] counts)
    {
        foreach (int id in ids)
        {
            if (id != Vocabulary.Unknown)
            {
                counts[id]++;
            }
        }
    }

    private void CountNeighbours(ReadOnlySpan<int> words, Func<int, bool> canJoin)
    {
        for (int i = 1; i < words.Length; i++)
        {
            (int left, int right) = (words[i - 1], words[i]);
            if (left != Vocabulary.Unknown && right != Vocabulary.Unknown && canJoin(left) && canJoin(right))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(Neighbours, (left, right), out _)++;
            }
        }
    }
}
