using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Events;

/// <summary>Collects events. Classification events with the same predicates share a row.</summary>
internal sealed class EventSetBuilder
{
    public const int HeldOutEvery = 10;

    /// <summary>Events are held out in runs: this many runs in all, unless they would pass <see cref="LongestRun"/>.</summary>
    private const int RunCount = 1000;

    private const int LongestRun = 500;

    private readonly KeyIndex _predicates = new([Keys.Bias]);
    private readonly KeyIndex _distinctRows = new();
    private readonly List<int> _rowStarts = [0];
    private readonly List<int> _contextStarts = [0];
    private readonly List<(int Row, int Outcome, float Weight)> _observations = [];
    private int[] _columns = new int[16];
    private int _entries;
    private List<float>? _values;

    private int RowCount => _rowStarts.Count - 1;

    /// <summary>
    /// Adds a classification event and returns its row. Its keys are distinct; with no <paramref name="values"/>, each is 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<ulong> keys, int outcome, float weight = 1, ReadOnlySpan<float> values = default)
    {
        ulong rowKey = Keys.Bias;
        for (int i = 0; i < keys.Length; i++)
        {
            uint valueBits = values.IsEmpty ? 0 : BitConverter.SingleToUInt32Bits(values[i]);
            rowKey = Keys.Combine(rowKey, keys[i] + valueBits);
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
        var rows = PredicateMatrix.OfRows(new SparseRows([.. _rowStarts], _columns, _values?.ToArray()), _predicates.Count);
        return new EventSet([.. _predicates.Keys], outcomeCount, rows, [.. _contextStarts], Tally(outcomeCount, _ => true));
    }

    /// <summary>
    /// Holds out a tenth of the events that <paramref name="all"/> was built from. They go in runs, since neighbouring events
    /// often come from one sentence and would flatter each other.
    /// </summary>
    public (EventSet Training, EventSet HeldOut) Split(EventSet all)
    {
        int eventCount = all.IsRanking ? all.ContextCount : _observations.Count;
        int runLength = Math.Clamp(eventCount / RunCount, 1, LongestRun);
        bool IsHeldOut(int observation)
        {
            // A ranking event has one observation for each of its candidates.
            int eventNumber = all.IsRanking ? all.ContextOfRow[observation] : observation;
            return eventNumber / runLength % HeldOutEvery == HeldOutEvery - 1;
        }

        EventSet training = all.Observing(Tally(all.OutcomeCount, observation => !IsHeldOut(observation)));
        EventSet heldOut = all.Observing(Tally(all.OutcomeCount, IsHeldOut));
        return (training, heldOut);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Tally(int outcomeCount, Func<int, bool> isIncluded)
    {
        double[] observed = new double[EventSet.CountCells(RowCount, outcomeCount)];
        for (int index = 0; index < _observations.Count; index++)
        {
            (int row, int outcome, float weight) = _observations[index];
            observed[(row * outcomeCount) + outcome] += isIncluded(index) ? weight : 0;
        }

        return EventSet.Rounded(observed);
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
            GrowColumns();
        }

        _columns[_entries++] = _predicates.Add(key);
        _values?.Add(value);
    }

    private void GrowColumns()
    {
        if (_entries >= Array.MaxLength)
        {
            throw new LearningException("the events have more than two billion predicates. Use fewer.");
        }

        Array.Resize(ref _columns, (int)Math.Min(2L * _entries, Array.MaxLength));
    }
}
