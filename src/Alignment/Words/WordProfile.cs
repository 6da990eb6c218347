using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Words;

/// <summary>
/// All that the aligner needs to know about a word, whether or not it was seen in training. Its parts are fields, because reading
/// one level of a property would copy them all.
/// </summary>
internal readonly struct WordProfile(ByLevel<int> ids, int rank, Signature signature)
{
    /// <summary>The word's id at each level of <see cref="WordInventory"/>.</summary>
    public readonly ByLevel<int> Ids = ids;

    /// <summary>0 for the commonest word, 1 for the next, and so on.</summary>
    public readonly int Rank = rank;

    public readonly Signature Signature = signature;

    /// <summary>The id of the whole word.</summary>
    public int Id
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Ids[WordInventory.WordLevel];
    }

    /// <summary>Stems are numbered in the order of their commonest words, so a stem's id serves as its rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RankAt(int level) => level == WordInventory.WordLevel ? Rank : Ids[level];
}

/// <summary>One value for each level of <see cref="WordInventory"/>.</summary>
[InlineArray(WordInventory.Levels)]
internal struct ByLevel<T>
{
    private T _first;
}
