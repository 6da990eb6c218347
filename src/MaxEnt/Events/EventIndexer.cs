using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Events;

/// <summary>The distinct keys of one event's predicates, valid until the next call.</summary>
internal delegate ReadOnlySpan<ulong> KeyReader(int eventNumber);

/// <summary>
/// Makes the inverted index of classification events that are cheap to read again. Where <see cref="EventSetBuilder"/> keeps
/// every predicate of every event, this reads them three times: to find the rows, to count the predicates, and to place them.
/// </summary>
internal sealed class EventIndexer
{
    /// <summary>These tables hold millions of keys for a moment, so they are kept small.</summary>
    private const double Fullest = 0.75;

    private const int EventsAhead = 16;

    private readonly KeyReader _read;

    /// <summary>For each row, the first of the events that share it, and their number.</summary>
    private readonly List<(int First, int Count)> _rows;

    public EventIndexer(int eventCount, KeyReader read)
    {
        _read = read;
        (_rows, RowOfEvent) = Group(RowKeys(eventCount));
    }

    /// <summary>Events with the same predicates share a row.</summary>
    public int[] RowOfEvent { get; }

    /// <summary>The predicates that hold in at least <paramref name="minCount"/> events, in the order that they appear.</summary>
    public (ulong[] Keys, PredicateMatrix Matrix) IndexCommon(int minCount)
    {
        (ulong[] keys, int[] rowCounts) = FindCommon(minCount);
        return (keys, Place(new KeyIndex(keys), rowCounts));
    }

    /// <summary>Exactly these predicates, of which the first is <see cref="Keys.Bias"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PredicateMatrix Index(ulong[] keys)
    {
        var predicates = new KeyIndex(keys);
        int[] rowCounts = new int[keys.Length];
        int[] scratch = [];
        for (int row = 0; row < _rows.Count; row++)
        {
            foreach (int predicate in PredicatesIn(row, predicates, ref scratch))
            {
                rowCounts[predicate]++;
            }
        }

        return Place(predicates, rowCounts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (List<(int First, int Count)> Rows, int[] RowOfEvent) Group(ulong[] rowKeys)
    {
        List<(int First, int Count)> rows = new(rowKeys.Length);
        int[] rowOfEvent = new int[rowKeys.Length];
        var rowsPlusOne = new KeyTable(Fullest, rowKeys.Length);
        for (int number = 0; number < rowKeys.Length; number++)
        {
            rowsPlusOne.Expect(rowKeys.AsSpan(Math.Min(number + EventsAhead, rowKeys.Length - 1), 1));
            if (rowsPlusOne[rowKeys[number]] == 0)
            {
                rows.Add((number, 0));
                rowsPlusOne.Add(rowKeys[number], rows.Count);
            }

            rowOfEvent[number] = rowsPlusOne[rowKeys[number]] - 1;
            CollectionsMarshal.AsSpan(rows)[rowOfEvent[number]].Count++;
        }

        return (rows, rowOfEvent);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] RowKeys(int eventCount)
    {
        ulong[] rowKeys = new ulong[eventCount];
        for (int number = 0; number < rowKeys.Length; number++)
        {
            ulong rowKey = Keys.Bias;
            foreach (ulong key in _read(number))
            {
                rowKey = Keys.Combine(rowKey, key);
            }

            rowKeys[number] = rowKey;
        }

        return rowKeys;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (ulong[] Keys, int[] RowCounts) FindCommon(int minCount)
    {
        var all = new KeyIndex([Keys.Bias], Fullest);
        List<(int Events, int Rows)> counts = [(int.MaxValue, _rows.Count)];
        foreach ((int first, int events) in _rows)
        {
            ReadOnlySpan<ulong> keys = _read(first);
            all.Expect(keys);
            foreach (ulong key in keys)
            {
                int predicate = all.Add(key);
                if (predicate == counts.Count)
                {
                    counts.Add(default);
                }

                ref (int Events, int Rows) count = ref CollectionsMarshal.AsSpan(counts)[predicate];
                count = (count.Events + events, count.Rows + 1);
            }
        }

        int[] common = [.. Enumerable.Range(0, all.Count).Where(predicate => counts[predicate].Events >= minCount)];
        return (Array.ConvertAll(common, kept => all.Keys[kept]), Array.ConvertAll(common, kept => counts[kept].Rows));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PredicateMatrix Place(KeyIndex predicates, int[] rowCounts)
    {
        if (rowCounts.Sum(count => (long)count) > Array.MaxLength)
        {
            throw new LearningException("the events have more than two billion predicates. Use fewer.");
        }

        var index = SparseRows.WithRoomFor(rowCounts);
        int[] next = [.. index.Starts];
        int[] scratch = [];
        for (int row = 0; row < _rows.Count; row++)
        {
            foreach (int predicate in PredicatesIn(row, predicates, ref scratch))
            {
                index.Columns[next[predicate]++] = row;
            }
        }

        return PredicateMatrix.OfIndex(index, _rows.Count);
    }

    /// <summary>The numbers of those <paramref name="predicates"/> that hold in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> PredicatesIn(int row, KeyIndex predicates, ref int[] scratch)
    {
        ReadOnlySpan<ulong> keys = _read(_rows[row].First);
        predicates.Expect(keys);
        int[] found = scratch.Length > keys.Length ? scratch : scratch = new int[keys.Length + 1];
        int count = 0;
        found[count++] = EventSet.BiasPredicate;
        foreach (ulong key in keys)
        {
            found[count] = predicates.Find(key);
            count += found[count] >= 0 ? 1 : 0;
        }

        return found.AsSpan(0, count);
    }
}
