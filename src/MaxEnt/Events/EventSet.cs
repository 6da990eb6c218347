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

    private readonly Lazy<SparseRows> _byPredicate;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventSet(
        ulong[] keys,
        int outcomeCount,
        SparseRows rows,
        int[] contextStarts,
        float[] observed,
        Lazy<SparseRows>? byPredicate = null
    )
    {
        Keys = keys;
        OutcomeCount = outcomeCount;
        Rows = rows;
        ContextStarts = contextStarts;
        Observed = observed;
        _byPredicate = byPredicate ?? new Lazy<SparseRows>(() => rows.Transpose(keys.Length));
        ContextOfRow = new int[rows.Count];
        ContextWeights = new double[ContextCount];
        for (int context = 0; context < ContextCount; context++)
        {
            ContextOfRow.AsSpan(contextStarts[context]..contextStarts[context + 1]).Fill(context);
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

    public SparseRows Rows { get; }

    /// <summary>The inverted index: the rows in which each predicate holds.</summary>
    public SparseRows ByPredicate => _byPredicate.Value;

    /// <summary>The first row of each context.</summary>
    public int[] ContextStarts { get; }

    public int[] ContextOfRow { get; }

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
        for (int row = 0; row < Rows.Count; row++)
        {
            for (int outcome = 0; outcome < counts.Length; outcome++)
            {
                counts[outcome] += Observed[(row * counts.Length) + outcome];
            }
        }

        return Array.ConvertAll(counts, count => (count + 1) / (TotalWeight + counts.Length));
    }

    /// <summary>The same contexts, seen with other counts.</summary>
    public EventSet Observing(float[] observed) => new(Keys, OutcomeCount, Rows, ContextStarts, observed, _byPredicate);

    /// <summary>The same events over exactly these predicates, in this order.</summary>
    public EventSet Over(ulong[] keys)
    {
        if (keys == Keys)
        {
            return this;
        }

        var index = new KeyIndex(keys);
        SparseRows renumbered = Rows.Renumber(Array.ConvertAll(Keys, index.Find));
        return new EventSet(keys, OutcomeCount, renumbered, ContextStarts, Observed);
    }

    /// <summary>Drops the predicates that hold in fewer than <paramref name="minCount"/> events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventSet WithoutRare(int minCount)
    {
        if (minCount <= 1)
        {
            return this;
        }

        double[] counts = new double[PredicateCount];
        for (int row = 0; row < Rows.Count; row++)
        {
            double weight = ContextWeights[ContextOfRow[row]];
            foreach (int predicate in Rows[row])
            {
                counts[predicate] += weight;
            }
        }

        return Over([.. Keys.Where((_, predicate) => predicate == BiasPredicate || counts[predicate] >= minCount)]);
    }
}
