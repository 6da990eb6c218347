using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// The matrix fᵢ(x,y), of cells by features, as its two products. Each output is summed by one thread in one order, so the result
/// is the same for any number of threads.
/// </summary>
internal sealed class FeatureMatrix(EventSet events, SparseRows features, ParallelOptions parallelism)
{
    private const int EntriesPerBlock = 1 << 15;

    private readonly Range[] _predicateBlocks = events.ByPredicate.Blocks(EntriesPerBlock);

    /// <summary>
    /// Whether every predicate has every outcome, or of two outcomes the second. Then a product is a sum of table rows.
    /// </summary>
    public bool IsFull { get; } = events.OutcomeCount == 2
        ? features.Columns.Length == features.Count && !features.Columns.Contains(0)
        : features.Columns.Length == (long)features.Count * events.OutcomeCount;

    /// <summary>scores[cell] = Σᵢ weights[i] · fᵢ(cell), for the cells of these rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] weights, int firstRow, int endRow, double[] scores)
    {
        SparseRows rows = events.Rows;
        int outcomes = events.OutcomeCount;
        (int[] starts, int[] outcomeOf, _) = features;
        scores.AsSpan((firstRow * outcomes)..(endRow * outcomes)).Clear();
        int firstOutcome = outcomes == 2 ? 1 : 0;
        for (int row = firstRow; row < endRow; row++)
        {
            Span<double> cells = scores.AsSpan(row * outcomes, outcomes);
            if (IsFull && rows.Values is null)
            {
                RowSums.Of<double>(rows[row], weights, outcomes - firstOutcome, cells[firstOutcome..]);
                continue;
            }

            int endEntry = rows.Starts[row + 1];
            for (int entry = rows.Starts[row]; entry < endEntry; entry++)
            {
                int predicate = rows.Columns[entry];
                int first = starts[predicate];
                int end = starts[predicate + 1];
                double value = rows.ValueAt(entry);
                if (end - first == outcomes)
                {
                    Sums.AddScaled(weights.AsSpan(first, outcomes), value, cells);
                    continue;
                }

                for (int feature = first; feature < end; feature++)
                {
                    cells[outcomeOf[feature]] += value * weights[feature];
                }
            }
        }
    }

    /// <summary>sums[i] = Σ cells[cell] · fᵢ(cell), or with fᵢ <paramref name="squared"/>.</summary>
    public void MultiplyTransposed(double[] cells, double[] sums, bool squared = false) =>
        Parallel.For(0, _predicateBlocks.Length, parallelism, block => SumBlock(_predicateBlocks[block], cells, sums, squared));

    /// <summary>sums[predicate] = Σ numbers[row] over the rows in which it holds.</summary>
    public void SumByPredicate(double[] numbers, double[] sums) =>
        Parallel.For(0, _predicateBlocks.Length, parallelism, block =>
            RowSums.OfEach(events.ByPredicate, _predicateBlocks[block], numbers, sums.AsSpan(_predicateBlocks[block]))
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumBlock(Range predicates, double[] cells, double[] sums, bool squared)
    {
        SparseRows index = events.ByPredicate;
        int outcomes = events.OutcomeCount;
        for (int predicate = predicates.Start.Value; predicate < predicates.End.Value; predicate++)
        {
            ReadOnlySpan<int> outcomeOf = features[predicate];
            Span<double> sum = sums.AsSpan(features.Starts[predicate], outcomeOf.Length);
            bool outcomesAreAdjacent = !sum.IsEmpty && outcomeOf[^1] - outcomeOf[0] == sum.Length - 1;
            if (index.Values is null && outcomesAreAdjacent)
            {
                RowSums.Of<double>(index[predicate], cells.AsSpan(outcomeOf[0]), outcomes, sum);
                continue;
            }

            sum.Clear();
            int endEntry = index.Starts[predicate + 1];
            for (int entry = index.Starts[predicate]; entry < endEntry; entry++)
            {
                ReadOnlySpan<double> row = cells.AsSpan(index.Columns[entry] * outcomes, outcomes);
                double value = squared ? index.ValueAt(entry) * index.ValueAt(entry) : index.ValueAt(entry);
                for (int k = 0; k < sum.Length; k++)
                {
                    sum[k] += value * row[outcomeOf[k]];
                }
            }
        }
    }
}
