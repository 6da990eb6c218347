using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>The id of a word or stem, and its position in a sentence.</summary>
internal readonly record struct PlacedId(int Id, int Position);

/// <summary>A sentence's ids at one level, and where each stands. One thread reuses it from pair to pair.</summary>
internal sealed unsafe class PlacedWords(int level)
{
    private readonly int[] _ids = new int[Lattice.MaxWords];
    private readonly PlacedId[] _rare = new PlacedId[Lattice.MaxWords];
    private readonly Repeat[] _repeats = new Repeat[Lattice.MaxWords];

    /// <summary>By id, its last position less the sentence's length. An absent id has 0, the place after the end.</summary>
    private short[] _offsets = [];

    private int _length;
    private int _rareCount;
    private int _repeatCount;

    /// <summary>By position, and <see cref="CommonPairs.RareRank"/> for a vector past the end.</summary>
    public int[] Ranks { get; } = new int[Lattice.MaxWords + Vector<int>.Count];

    public ReadOnlySpan<PlacedId> Rare => _rare.AsSpan(0, _rareCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<WordProfile> sentence, WordInventory language, int rareRank)
    {
        Span<short> offsets = EmptyOffsets(language.Size(level));
        Span<int> ids = _ids.AsSpan(0, sentence.Length);
        Span<int> ranks = Ranks.AsSpan(0, sentence.Length);
        ref PlacedId rare = ref _rare[0];
        ref Repeat repeats = ref _repeats[0];
        (int rareCount, int repeatCount, int at) = (0, 0, level);
        for (int position = 0; position < sentence.Length; position++)
        {
            int id = ids[position] = sentence[position].Ids[at];
            int rank = ranks[position] = Branchless.Min(sentence[position].RankAt(at), rareRank);
            short earlier = offsets[id];
            short offset = offsets[id] = (short)(position - sentence.Length);

            // Each word is written to both lists, and stays where it belongs, which spares two branches.
            Unsafe.Add(ref rare, rareCount) = new PlacedId(id, position);
            Unsafe.Add(ref repeats, repeatCount) = new Repeat(earlier, offset);
            rareCount += rank == rareRank ? 1 : 0;
            repeatCount += earlier != 0 ? 1 : 0;
        }

        new Vector<int>(rareRank).CopyTo(Ranks, sentence.Length);
        (_length, _rareCount, _repeatCount) = (sentence.Length, rareCount, repeatCount);
    }

    /// <summary>
    /// Writes each count that a row has for one of these words at <paramref name="step"/> times its position, and 0 in the cell
    /// after the last. The row's ids are of this language, and are not checked.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pick(ReadOnlySpan<RowEntry> row, float* cells, nint step)
    {
        if (row.Length > PairTable.LongestRead)
        {
            Search(row, cells, step);
            return;
        }

        float* end = cells + (_length * step);
        ref short offsets = ref MemoryMarshal.GetArrayDataReference(_offsets);
        foreach (RowEntry entry in row)
        {
            end[Unsafe.Add(ref offsets, (uint)entry.Id) * step] = entry.Count;
        }

        *end = 0;
        ReadOnlySpan<Repeat> repeats = _repeats.AsSpan(0, _repeatCount);
        for (int k = repeats.Length - 1; k >= 0; k--)
        {
            end[repeats[k].Earlier * step] = end[repeats[k].Later * step];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(ReadOnlySpan<RowEntry> row, float* cells, nint step)
    {
        for (int position = 0; position < _length; position++)
        {
            if (PairTable.Search(row, _ids[position]) is > 0 and float count)
            {
                cells[position * step] = count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private short[] EmptyOffsets(int ids)
    {
        short[] offsets = _offsets;
        foreach (int id in _ids.AsSpan(0, _length))
        {
            offsets[id] = 0;
        }

        return offsets.Length < ids ? _offsets = new short[ids] : offsets;
    }

    /// <summary>The offsets of two positions with one id.</summary>
    private readonly record struct Repeat(short Earlier, short Later);
}
