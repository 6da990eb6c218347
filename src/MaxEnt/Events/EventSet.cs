using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Events;

/// <summary>
/// Events as numbers. A row lists predicates; a cell is a row with an outcome, at row · K + outcome; a context is the run of
/// cells that share one normaliser Z(x). In classification a context is one row. In ranking K is 1 and a context has a row for
/// each of its candidates, so every estimator serves both.
/// </summary>
internal sealed class EventSet
{
    /// <summary>The number of the predicate that always holds.</summary>
    public const int BiasPredicate = 0;

    /// <summary>The most rows times outcomes: training holds a few numbers for each.</summary>
    public const int MaxCells = 500_000_000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventSet(ulong[] keys, int outcomeCount, PredicateMatrix matrix, int[] contextStarts, float[] observed)
    {
        Keys = keys;
        OutcomeCount = outcomeCount;
        Matrix = matrix;
        ContextStarts = contextStarts;
        Observed = observed;
        ContextWeights = new double[ContextCount];
        for (int context = 0; context < ContextCount; context++)
        {
            foreach (float weight in observed.AsSpan(CellsOf(context)))
            {
                ContextWeights[context] += weight;
            }
        }

        TotalWeight = ContextWeights.Sum();
    }

    /// <summary>The key of each predicate. Predicate 0 is <see cref="Events.Keys.Bias"/>.</summary>
    public ulong[] Keys { get; }

    public int PredicateCount => Keys.Length;

    public int OutcomeCount { get; }

    public PredicateMatrix Matrix { get; }

    public int RowCount => Matrix.RowCount;

    public SparseRows Rows => Matrix.ByRow;

    /// <summary>The inverted index: the rows in which each predicate holds.</summary>
    public SparseRows ByPredicate => Matrix.ByPredicate;

    /// <summary>The first row of each context.</summary>
    public int[] ContextStarts { get; }

    public int[] ContextOfRow => field ??= FindContexts();

    public int ContextCount => ContextStarts.Length - 1;

    public bool IsRanking => OutcomeCount == 1;

    /// <summary>How often each cell was seen: N · p̃(x, y).</summary>
    public float[] Observed { get; }

    /// <summary>N · p̃(x).</summary>
    public double[] ContextWeights { get; }

    /// <summary>N.</summary>
    public double TotalWeight { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Range CellsOf(int context) => (ContextStarts[context] * OutcomeCount)..(ContextStarts[context + 1] * OutcomeCount);

    /// <exception cref="LearningException">There are more than <see cref="MaxCells"/>.</exception>
    public static int CountCells(int rows, int outcomes) =>
        (long)rows * outcomes <= MaxCells
            ? rows * outcomes
            : throw new LearningException(
                $"{rows} contexts with {outcomes} outcomes are more than {MaxCells} cells. "
                    + "Merge rare outcomes or use fewer events."
            );

    /// <summary>Counts are summed as doubles, since a single would stop counting at 2²⁴, and then kept as singles.</summary>
    public static float[] Rounded(double[] counts)
    {
        float[] rounded = new float[counts.Length];
        TensorPrimitives.ConvertTruncating<double, float>(counts, rounded);
        return rounded;
    }

    /// <summary>p̃(y) for each outcome, with one added to each count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] OutcomeShares()
    {
        double[] counts = new double[OutcomeCount];
        for (int row = 0; row < RowCount; row++)
        {
            for (int outcome = 0; outcome < counts.Length; outcome++)
            {
                counts[outcome] += Observed[(row * counts.Length) + outcome];
            }
        }

        return Array.ConvertAll(counts, count => (count + 1) / (TotalWeight + counts.Length));
    }

    /// <summary>The same contexts, seen with other counts.</summary>
    public EventSet Observing(float[] observed) => new(Keys, OutcomeCount, Matrix, ContextStarts, observed);

    /// <summary>The same events over exactly these predicates, in this order.</summary>
    public EventSet Over(ulong[] keys) =>
        keys == Keys ? this : new EventSet(keys, OutcomeCount, Matrix.Over(keys, present: Keys), ContextStarts, Observed);

    /// <summary>Drops the predicates that hold in fewer than <paramref name="minCount"/> events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventSet WithoutRare(int minCount)
    {
        if (minCount <= 1)
        {
            return this;
        }

        double[] counts = new double[PredicateCount];
        for (int row = 0; row < RowCount; row++)
        {
            double weight = ContextWeights[ContextOfRow[row]];
            foreach (int predicate in Rows[row])
            {
                counts[predicate] += weight;
            }
        }

        return Over([.. Keys.Where((_, predicate) => predicate == BiasPredicate || counts[predicate] >= minCount)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindContexts()
    {
        int[] contextOfRow = new int[RowCount];
        for (int context = 0; context < ContextCount; context++)
        {
            contextOfRow.AsSpan(ContextStarts[context]..ContextStarts[context + 1]).Fill(context);
        }

        return contextOfRow;
    }
}
