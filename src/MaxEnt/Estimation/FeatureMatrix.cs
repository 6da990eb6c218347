using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.MaxEnt;

/// <summary>
/// The matrix fᵢ(x,y), of cells by features, as its two products. Each output is summed by one thread in one order, so the result
/// is the same for any number of threads.
/// </summary>
internal sealed class FeatureMatrix(EventSet events, SparseRows features, ParallelOptions parallelism)
{
    private const int EntriesPerBlock = 1 << 15;

    private readonly Range[] _predicateBlocks = events.ByPredicate.Blocks(EntriesPerBlock);

    /// <summary>scores[cell] = Σᵢ weights[i] · fᵢ(cell), for the cells of these rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] weights, int firstRow, int endRow, double[] scores)
    {
        (SparseRows rows, int outcomes) = (events.Rows, events.OutcomeCount);
        (int[] starts, int[] outcomeOf, _) = features;
        scores.AsSpan((firstRow * outcomes)..(endRow * outcomes)).Clear();
        for (int row = firstRow; row < endRow; row++)
        {
            Span<double> cells = scores.AsSpan(row * outcomes, outcomes);
            for (int entry = rows.Starts[row], end = rows.Starts[row + 1]; entry < end; entry++)
            {
                (int first, int last) = (starts[rows.Columns[entry]], starts[rows.Columns[entry] + 1]);
                double value = rows.ValueAt(entry);
                if (last - first == outcomes)
                {
                    AddScaled(weights.AsSpan(first, outcomes), value, cells);
                    continue;
                }

                for (int feature = first; feature < last; feature++)
                {
                    cells[outcomeOf[feature]] += value * weights[feature];
                }
            }
        }
    }

    /// <summary>sums[i] = Σ cells[cell] · fᵢ(cell), or with fᵢ <paramref name="squared"/>.</summary>
    public void MultiplyTransposed(double[] cells, double[] sums, bool squared = false) =>
        Parallel.For(0, _predicateBlocks.Length, parallelism, block => SumBlock(_predicateBlocks[block], cells, sums, squared));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(ReadOnlySpan<double> terms, double factor, Span<double> sums)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= sums.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(sums[i..]) + (factor * new Vector<double>(terms[i..]))).CopyTo(sums[i..]);
        }

        for (; i < sums.Length; i++)
        {
            sums[i] += factor * terms[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumBlock(Range predicates, double[] cells, double[] sums, bool squared)
    {
        (SparseRows index, int outcomes) = (events.ByPredicate, events.OutcomeCount);
        for (int predicate = predicates.Start.Value; predicate < predicates.End.Value; predicate++)
        {
            ReadOnlySpan<int> outcomeOf = features[predicate];
            Span<double> sum = sums.AsSpan(features.Starts[predicate], outcomeOf.Length);
            sum.Clear();
            for (int entry = index.Starts[predicate], end = index.Starts[predicate + 1]; entry < end; entry++)
            {
                ReadOnlySpan<double> row = cells.AsSpan(index.Columns[entry] * outcomes, outcomes);
                double value = squared ? index.ValueAt(entry) * index.ValueAt(entry) : index.ValueAt(entry);
                if (sum.Length == outcomes)
                {
                    AddScaled(row, value, sum);
                    continue;
                }

                for (int k = 0; k < sum.Length; k++)
                {
                    sum[k] += value * row[outcomeOf[k]];
                }
            }
        }
    }
}
