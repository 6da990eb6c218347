using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MtPrep.Core.Buffers;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// For each row and each of some outcomes, what the cell adds to a feature's G′(0) and to its −G″(0). Their sums only rank
/// candidates and wait for the memory, so each keeps just the upper half of a single, and the two share 32 bits.
/// </summary>
internal sealed class MomentTable
{
    private const uint UpperHalf = 0xFFFF0000;
    private const uint Rounding = 0x8000;

    /// <summary>Singles are summed in runs this long, and the runs as doubles.</summary>
    private const int RowsPerRun = 4096;

    private readonly TableMemory _cells;
    private readonly int _stride;

    public MomentTable(int rows, int[] outcomes)
    {
        Outcomes = outcomes;
        _stride = TableMemory.StrideOf<uint>(outcomes.Length);
        _cells = TableMemory.Zeroed((((long)rows * _stride) + (2 * Vector<uint>.Count)) * sizeof(uint));
    }

    public int[] Outcomes { get; }

    /// <summary>Sets a cell from its counts N·p̃(x,y) and N·p̃(x), and its probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int row, int column, float observed, float weight, float p)
    {
        uint slope = BitConverter.SingleToUInt32Bits(observed - (weight * p)) + Rounding;
        uint curvature = BitConverter.SingleToUInt32Bits(weight * p * (1 - p)) + Rounding;
        At(row, column) = (slope & UpperHalf) | (curvature >> 16);
    }

    /// <summary>The sums for one predicate, by outcome.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(SparseRows index, int predicate, Span<(double Slope, double Curvature)> sums)
    {
        sums.Clear();
        if (index.Values is not null)
        {
            AddScaled(index, predicate, sums);
            return;
        }

        for (ReadOnlySpan<int> rows = index[predicate]; !rows.IsEmpty; rows = rows[Math.Min(RowsPerRun, rows.Length)..])
        {
            ReadOnlySpan<int> run = rows[..Math.Min(RowsPerRun, rows.Length)];
            if (sums.Length == 1)
            {
                AddColumn(run, ref sums[0]);
                continue;
            }

            for (int column = 0; column < sums.Length; column += 2 * Vector<uint>.Count)
            {
                AddTwoVectors(run, column, sums[column..]);
            }
        }
    }

    /// <summary>The slope and curvature, in the first two lanes. A cast to two singles would pass through memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Unpack(uint cell) =>
        Vector128.CreateScalar((cell & UpperHalf) | ((ulong)cell << 48)).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Vector<uint> cells, ref Vector<float> slopes, ref Vector<float> curvatures)
    {
        slopes += Vector.AsVectorSingle(cells & new Vector<uint>(UpperHalf));
        curvatures += Vector.AsVectorSingle(cells << 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLanes(Vector<float> slopes, Vector<float> curvatures, Span<(double Slope, double Curvature)> sums)
    {
        for (int lane = 0; lane < Math.Min(Vector<float>.Count, sums.Length); lane++)
        {
            sums[lane].Slope += slopes[lane];
            sums[lane].Curvature += curvatures[lane];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddColumn(ReadOnlySpan<int> rows, ref (double Slope, double Curvature) sums)
    {
        ref uint cells = ref At(0, 0);
        Vector128<float> even = int.IsOddInteger(rows.Length) ? Unpack(Unsafe.Add(ref cells, rows[^1])) : default;
        Vector128<float> odd = default;
        for (int i = 1; i < rows.Length; i += 2)
        {
            even += Unpack(Unsafe.Add(ref cells, rows[i - 1]));
            odd += Unpack(Unsafe.Add(ref cells, rows[i]));
        }

        Vector2 both = (even + odd).AsVector2();
        sums.Slope += both.X;
        sums.Curvature += both.Y;
    }

    /// <summary>Lanes past the last column hold other rows' cells, and are dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTwoVectors(ReadOnlySpan<int> rows, int column, Span<(double Slope, double Curvature)> sums)
    {
        ref uint cells = ref At(0, column);
        nuint stride = (nuint)_stride;
        Vector<float> slopes = default, curvatures = default, laterSlopes = default, laterCurvatures = default;
        foreach (int row in rows)
        {
            ref uint start = ref Unsafe.Add(ref cells, (uint)row * stride);
            Add(Vector.LoadUnsafe(ref start), ref slopes, ref curvatures);
            Add(Vector.LoadUnsafe(ref start, (uint)Vector<uint>.Count), ref laterSlopes, ref laterCurvatures);
        }

        AddLanes(slopes, curvatures, sums);
        AddLanes(laterSlopes, laterCurvatures, sums[Math.Min(Vector<float>.Count, sums.Length)..]);
    }

    /// <summary>For a real-valued predicate, a slope scales with the value and a curvature with its square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddScaled(SparseRows index, int predicate, Span<(double Slope, double Curvature)> sums)
    {
        for (int entry = index.Starts[predicate]; entry < index.Starts[predicate + 1]; entry++)
        {
            double value = index.ValueAt(entry);
            for (int column = 0; column < sums.Length; column++)
            {
                Vector2 cell = Unpack(At(index.Columns[entry], column)).AsVector2();
                sums[column].Slope += cell.X * value;
                sums[column].Curvature += cell.Y * value * value;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref uint At(int row, int column) => ref _cells.At<uint>((((nint)row * _stride) + column) * sizeof(uint));
}
