using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;
using MtPrep.Corpora.Blocks;

namespace MtPrep.Alignment.Model;

/// <summary>A block, and what the aligner knows of the word behind each of its ids.</summary>
internal sealed record ProfiledBlock(Block Ids, WordProfile[] Source, WordProfile[] Target)
{
    public int Count => Ids.Count;

    public bool Fits(int pair) => AlignmentModel.Fits(Ids.Source[pair].Length, Ids.Target[pair].Length);

    /// <summary>Asks for the words of the next pair, so that the memory has answered by the time they are wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RequestAfter(int pair)
    {
        if (pair + 1 < Count)
        {
            Request(Source, Ids.Source[pair + 1]);
            Request(Target, Ids.Target[pair + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Request(WordProfile[] profiles, ReadOnlySpan<int> ids)
    {
        foreach (int id in ids)
        {
            Prefetch.Of(in profiles[id].Ids);
            Prefetch.Of(in profiles[id].Signature);
        }
    }
}
