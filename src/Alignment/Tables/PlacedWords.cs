using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>The id of a word or stem, and its position in a sentence.</summary>
internal readonly record struct PlacedId(int Id, int Position);

/// <summary>A sentence's ids at one level, the common ones first. One thread reuses it from pair to pair.</summary>
internal sealed class PlacedWords(int level)
{
    private readonly PlacedId[] _words = new PlacedId[Lattice.MaxWords];

    /// <summary>A count for each slot.</summary>
    private readonly float[] _counts = new float[Lattice.MaxWords + 1 + Vector<float>.Count];

    /// <summary>By id, one more than its last position. Slot 0 takes the counts of all ids that the sentence lacks.</summary>
    private ushort[] _slots = [];

    private int _length;
    private int _commonCount;

    /// <summary>By position, and <see cref="CommonPairs.RareRank"/> for a vector past the end.</summary>
    public int[] Ranks { get; } = new int[Lattice.MaxWords + Vector<int>.Count];

    public ReadOnlySpan<PlacedId> All => _words.AsSpan(0, _length);

    public ReadOnlySpan<PlacedId> Common => All[.._commonCount];

    public ReadOnlySpan<PlacedId> Rare => All[_commonCount..];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<WordProfile> sentence, WordInventory language, int rareRank)
    {
        Span<ushort> slots = EmptySlots(language.Size(level));
        Span<PlacedId> words = _words.AsSpan(0, sentence.Length);
        Span<int> ranks = Ranks;
        int common = 0;
        for (int position = 0; position < sentence.Length; position++)
        {
            int rank = Branchless.Min(sentence[position].RankAt(level), rareRank);
            ranks[position] = rank;

            // Writing a word to the free place at each end, and claiming one of them, spares a branch.
            var word = new PlacedId(sentence[position].Ids[level], position);
            words[common] = word;
            words[^(position - common + 1)] = word;
            common += rank < rareRank ? 1 : 0;
            slots[word.Id] = (ushort)(position + 1);
        }

        new Vector<int>(rareRank).CopyTo(ranks[sentence.Length..]);
        _length = sentence.Length;
        _commonCount = common;
    }

    /// <summary>
    /// Writes the count that a row has for each of some of these <paramref name="words"/>, or 0, at <paramref name="step"/>
    /// times its position. The row's ids are of this language, and are not checked.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pick(ReadOnlySpan<RowEntry> row, ReadOnlySpan<PlacedId> words, Span<float> cells, int step)
    {
        if (row.Length > PairTable.LongestRead)
        {
            Search(row, words, cells, step);
            return;
        }

        _counts.AsSpan(0, Matrix.Pad(_length + 1)).Vectors().Clear();
        ref float counts = ref MemoryMarshal.GetArrayDataReference(_counts);
        ref ushort slots = ref MemoryMarshal.GetArrayDataReference(_slots);
        foreach (RowEntry entry in row)
        {
            Unsafe.Add(ref counts, Unsafe.Add(ref slots, (uint)entry.Id)) = entry.Count;
        }

        foreach (PlacedId word in words)
        {
            cells[word.Position * step] = Unsafe.Add(ref counts, Unsafe.Add(ref slots, (uint)word.Id));
        }
    }

    private static void Search(ReadOnlySpan<RowEntry> row, ReadOnlySpan<PlacedId> words, Span<float> cells, int step)
    {
        foreach (PlacedId word in words)
        {
            cells[word.Position * step] = PairTable.Search(row, word.Id);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ushort[] EmptySlots(int ids)
    {
        foreach (PlacedId word in All)
        {
            _slots[word.Id] = 0;
        }

        return _slots.Length < ids ? _slots = new ushort[ids] : _slots;
    }
}
