using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Core.Buffers;

namespace MtPrep.Alignment.Tables;

/// <summary>The count of a pair, in the row of one of its words, with the id of the other.</summary>
internal readonly record struct RowEntry(int Id, float Count) : IComparable<RowEntry>
{
    public int CompareTo(RowEntry other) => Id - other.Id;
}

/// <summary>
/// Link counts in a row for each id of one language. A word has few translations, so reading its whole row, which lies in one
/// piece, is faster than searching it for each word of a sentence.
/// </summary>
internal sealed class PairTable
{
    /// <summary>A longer row is quicker to search than to read, and is sorted for that.</summary>
    public const int LongestRead = 768;

    private const int EntriesInLine = 8;
    private const int MostRequested = 8 * EntriesInLine;

    /// <summary>Where each row starts, and then where the last one ends.</summary>
    private readonly int[] _starts;

    private readonly TableMemory _memory;

    /// <summary>
    /// Each pair goes into the row of its source, which is one of so many <paramref name="ids"/>. Only the rows of which
    /// <paramref name="isSearched"/> holds are made ready for <see cref="Search"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PairTable(int ids, PairCount[][] stripes, Predicate<int> isSearched)
    {
        _starts = new int[ids + 1];
        foreach (PairCount[] stripe in stripes)
        {
            foreach (PairCount pair in stripe)
            {
                _starts[pair.Source]++;
            }
        }

        // Each row is filled from its end, which leaves its start.
        for (int id = 1; id <= ids; id++)
        {
            _starts[id] += _starts[id - 1];
        }

        _memory = TableMemory.Uncleared(Bytes);
        Array.ForEach(stripes, Fill);
        for (int id = 0; id < ids; id++)
        {
            if (RowOf(id) is { Length: > LongestRead } row && isSearched(id))
            {
                row.Sort();
            }
        }
    }

    public long Bytes => (long)_starts[^1] * Unsafe.SizeOf<RowEntry>();

    public ReadOnlySpan<RowEntry> this[int id]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => RowOf(id);
    }

    /// <summary>The count of an id in a sorted row, or 0.</summary>
    public static float Search(ReadOnlySpan<RowEntry> row, int id) =>
        row.BinarySearch(new RowEntry(id, 0)) is >= 0 and int found ? row[found].Count : 0;

    /// <summary>Asks for the start of a row that is about to be read, so that the cache misses of several overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Request(int id)
    {
        ReadOnlySpan<RowEntry> row = RowOf(id);
        for (int entry = 0; entry < Math.Min(row.Length, MostRequested); entry += EntriesInLine)
        {
            Prefetch.Of(in row[entry]);
        }
    }

    /// <summary>A copy of a row, in the order of its ids.</summary>
    public RowEntry[] Sorted(int id)
    {
        RowEntry[] entries = [.. RowOf(id)];
        entries.AsSpan().Sort();
        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<RowEntry> RowOf(int id) => MemoryMarshal.CreateSpan(ref EntryAt(_starts[id]), _starts[id + 1] - _starts[id]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref RowEntry EntryAt(int index) => ref _memory.At<RowEntry>((nint)index * Unsafe.SizeOf<RowEntry>());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(PairCount[] stripe)
    {
        foreach (PairCount pair in stripe)
        {
            EntryAt(--_starts[pair.Source]) = new RowEntry(pair.Target, FixedPoint.ToSingle(pair.Count));
        }
    }
}
