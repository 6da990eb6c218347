using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace MtPrep.Text;

/// <summary>A hash of each pair's folded words, by shard. It does not depend on the rest of the corpus.</summary>
internal static class PairHashes
{
    public static ulong[][] Of(Corpus corpus, Work work)
    {
        (ulong[] source, ulong[] target) = (HashWords(corpus.Source), HashWords(corpus.Target));
        return work.Map(corpus.Shards, shard =>
            Enumerable
                .Range(0, shard.Count)
                .Select(pair => Hash(shard.Target[pair], target, Hash(shard.Source[pair], source, 0)))
                .ToArray()
        );
    }

    private static ulong[] HashWords(CorpusSide side) =>
        [.. side.Words.Words.Select(word => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(word)))];

    private static ulong Hash(ReadOnlySpan<int> sentence, ulong[] wordHashes, ulong seed)
    {
        Span<ulong> words = sentence.Length <= 256 ? stackalloc ulong[sentence.Length] : new ulong[sentence.Length];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = wordHashes[sentence[i]];
        }

        return XxHash3.HashToUInt64(MemoryMarshal.AsBytes(words), (long)seed);
    }
}
