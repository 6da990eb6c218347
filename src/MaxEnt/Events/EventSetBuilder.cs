using System.Runtime.CompilerServices;

namespace MtPrep.MaxEnt.Events;

/// <summary>Collects events. Classification events with the same predicates share a row.</summary>
/// <param name="capacity">How many predicates all events may have together. The largest array then never has to be copied.</param>
internal sealed class EventSetBuilder(int capacity = 0)
{
    /// <summary>The most rows times outcomes: training holds a few numbers for each.</summary>
    public const int MaxCells = 500_000_000;

    public const int HeldOutEvery = 10;

    private readonly KeyIndex _predicates = new([Keys.Bias]);
    private readonly KeyIndex _distinctRows = new();
    private readonly List<int> _rowStarts = [0];
    private readonly List<int> _contextStarts = [0];
    private readonly List<(int Row, int Outcome, float Weight)> _observations = [];
    private int[] _columns = GC.AllocateUninitializedArray<int>(Math.Max(capacity, 16));
    private int _entries;
    private List<float>? _values;

    private int RowCount => _rowStarts.Count - 1;

    /// <summary>Adds a classification event and returns its row. Its keys are distinct; with no <paramref name="values"/>, each is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<ulong> keys, int outcome, float weight = 1, ReadOnlySpan<float> values = default)
    {
        ulong rowKey = Keys.Bias;
        for (int i = 0; i < keys.Length; i++)
        {
            rowKey = Keys.Combine(rowKey, keys[i] + (values.IsEmpty ? 0 : BitConverter.SingleToUInt32Bits(values[i])));
        }

        int row = _distinctRows.Add(rowKey);
        _observations.Add((row, outcome, weight));
        if (row == RowCount)
        {
            AddEntry(Keys.Bias, 1);
            AddRow(keys, values);
            EndContext();
        }

        return row;
    }

    /// <summary>Adds one candidate of a ranking context, chosen <paramref name="timesChosen"/> times.</summary>
    public void AddCandidate(ReadOnlySpan<ulong> keys, float timesChosen, ReadOnlySpan<float> values = default)
    {
        _observations.Add((RowCount, 0, timesChosen));
        AddRow(keys, values);
    }

    public void EndContext() => _contextStarts.Add(RowCount);

    /// <summary>The events, with <paramref name="outcomeCount"/> 1 for ranking.</summary>
    public EventSet Build(int outcomeCount)
    {
        if ((long)RowCount * outcomeCount > MaxCells)
        {
            throw new LearningException(
                $"{RowCount} contexts with {outcomeCount} outcomes are more than {MaxCells} cells. Merge rare outcomes or use fewer events."
            );
        }

        var rows = new SparseRows([.. _rowStarts], _columns, _values?.ToArray());
        return new EventSet([.. _predicates.Keys], outcomeCount, rows, [.. _contextStarts], Tally(outcomeCount, _ => true));
    }

    /// <summary>
    /// Holds out a tenth of the events that <paramref name="all"/> was built from. They go in runs, since neighbouring events often
    /// come from one sentence and would flatter each other.
    /// </summary>
    public (EventSet Training, EventSet HeldOut) Split(EventSet all)
    {
        int run = Math.Clamp((all.IsRanking ? all.ContextCount : _observations.Count) / 1000, 1, 500);
        bool IsHeldOut(int index) => (all.IsRanking ? all.ContextOfRow[index] : index) / run % HeldOutEvery == HeldOutEvery - 1;
        return (
            all.Observing(Tally(all.OutcomeCount, index => !IsHeldOut(index))),
            all.Observing(Tally(all.OutcomeCount, IsHeldOut))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Tally(int outcomeCount, Func<int, bool> counts)
    {
        float[] observed = new float[RowCount * outcomeCount];
        for (int index = 0; index < _observations.Count; index++)
        {
            (int row, int outcome, float weight) = _observations[index];
            observed[(row * outcomeCount) + outcome] += counts(index) ? weight : 0;
        }

        return observed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(ReadOnlySpan<ulong> keys, ReadOnlySpan<float> values)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            AddEntry(keys[i], values.IsEmpty ? 1 : values[i]);
        }

        _rowStarts.Add(_entries);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddEntry(ulong key, float value)
    {
        if (value != 1)
        {
            _values ??= [.. Enumerable.Repeat(1f, _entries)];
        }

        if (_entries == _columns.Length)
        {
            Array.Resize(
                ref _columns,
                _entries < Array.MaxLength
                    ? (int)Math.Min(2L * _entries, Array.MaxLength)
                    : throw new LearningException("the events have more than two billion predicates. Use fewer.")
            );
        }

        _columns[_entries++] = _predicates.Add(key);
        _values?.Add(value);
    }
}
