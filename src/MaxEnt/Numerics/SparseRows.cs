using System.Runtime.CompilerServices;

namespace MtPrep.MaxEnt.Numerics;

/// <summary>
/// A sparse matrix by rows. Without <paramref name="Values"/>, every entry is 1. The arrays may have room to spare.
/// </summary>
internal sealed record SparseRows(int[] Starts, int[] Columns, float[]? Values = null)
{
    public int Count => Starts.Length - 1;

    public ReadOnlySpan<int> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Columns.AsSpan(Starts[row], Starts[row + 1] - Starts[row]);
    }

    /// <summary>Rows of these lengths, whose columns are yet to be written.</summary>
    public static SparseRows WithRoomFor(int[] lengths)
    {
        int[] starts = new int[lengths.Length + 1];
        for (int row = 0; row < lengths.Length; row++)
        {
            starts[row + 1] = starts[row] + lengths[row];
        }

        return new SparseRows(starts, GC.AllocateUninitializedArray<int>(starts[^1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ValueAt(int entry) => Values is null ? 1 : Values[entry];

    /// <summary>Cuts the rows into runs of about <paramref name="entries"/> entries, as units of parallel work.</summary>
    public Range[] Blocks(int entries)
    {
        List<Range> blocks = [];
        int start = 0;
        for (int end = 1; end <= Count; end++)
        {
            if (Starts[end] - Starts[start] >= entries || end == Count)
            {
                blocks.Add(start..end);
                start = end;
            }
        }

        return [.. blocks];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseRows Transpose(int columnCount)
    {
        int[] starts = new int[columnCount + 1];
        foreach (int column in Columns.AsSpan(0, Starts[^1]))
        {
            starts[column + 1]++;
        }

        for (int column = 0; column < columnCount; column++)
        {
            starts[column + 1] += starts[column];
        }

        int[] next = [.. starts];
        var result = new SparseRows(starts, new int[Starts[^1]], Values is null ? null : new float[Starts[^1]]);
        for (int row = 0; row < Count; row++)
        {
            for (int entry = Starts[row]; entry < Starts[row + 1]; entry++)
            {
                int at = next[Columns[entry]]++;
                result.Columns[at] = row;
                result.Values?[at] = ValueAt(entry);
            }
        }

        return result;
    }

    /// <summary>A copy of these rows, in this order. A negative number gives an empty row.</summary>
    public SparseRows Pick(int[] rows)
    {
        SparseRows result = WithRoomFor(Array.ConvertAll(rows, row => row < 0 ? 0 : this[row].Length));
        float[]? values = Values is null ? null : new float[result.Columns.Length];
        foreach ((int place, int row) in rows.Index().Where(picked => picked.Item >= 0))
        {
            this[row].CopyTo(result.Columns.AsSpan(result.Starts[place]));
            Values?.AsSpan(Starts[row], this[row].Length).CopyTo(values.AsSpan(result.Starts[place]));
        }

        return result with { Values = values };
    }

    /// <summary>Gives each column its new number, and drops those whose new number is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseRows Renumber(int[] newNumbers)
    {
        int kept = 0;
        foreach (int column in Columns.AsSpan(0, Starts[^1]))
        {
            kept += newNumbers[column] >= 0 ? 1 : 0;
        }

        var result = new SparseRows(new int[Starts.Length], new int[kept], Values is null ? null : new float[kept]);
        int filled = 0;
        for (int row = 0; row < Count; row++)
        {
            for (int entry = Starts[row]; entry < Starts[row + 1]; entry++)
            {
                int column = newNumbers[Columns[entry]];
                if (column >= 0)
                {
                    result.Values?[filled] = ValueAt(entry);
                    result.Columns[filled] = column;
                    filled++;
                }
            }

            result.Starts[row + 1] = filled;
        }

        return result;
    }
}
