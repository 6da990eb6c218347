using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Words;

/// <summary>All that the aligner needs to know about a word, whether or not it was seen in training.</summary>
/// <param name="Ids">The word's id at each level of <see cref="WordInventory"/>.</param>
/// <param name="Rank">0 for the commonest word, 1 for the next, and so on.</param>
/// <param name="Signature">Its spelling.</param>
internal readonly record struct WordProfile(ByLevel<int> Ids, int Rank, Signature Signature)
{
    /// <summary>The id of the whole word.</summary>
    public int Id
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Ids[WordInventory.WordLevel];
    }
}

/// <summary>One value for each level of <see cref="WordInventory"/>.</summary>
[InlineArray(WordInventory.Levels)]
internal struct ByLevel<T>
{
    private T _first;
}
