using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace MtPrep.Execution.Stages;

/// <summary>
/// Records on their way from one thread to another, which takes all that have come at once. A channel would wake the sender for
/// each record that is taken, which takes time from the threads that compute.
/// </summary>
internal sealed class Inbox<T>(int capacity)
{
    private readonly object _gate = new();
    private List<T> _records = [];
    private bool _isClosed;
    private ExceptionDispatchInfo? _failure;

    /// <summary>Waits for room, and returns whether more are wanted.</summary>
    public bool Add(T record)
    {
        lock (_gate)
        {
            while (_records.Count == capacity && !_isClosed)
            {
                Monitor.Wait(_gate);
            }

            _records.Add(record);
            Monitor.Pulse(_gate);
            return !_isClosed;
        }
    }

    /// <summary>Either side may close it. A failure is thrown once the records before it have been taken.</summary>
    public void Close(Exception? failure = null)
    {
        lock (_gate)
        {
            _isClosed = true;
            _failure ??= failure is null ? null : ExceptionDispatchInfo.Capture(failure);
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Waits for a record, and then a while for more. The result is empty only at the end.</summary>
    public List<T> TakeAll(TimeSpan gathering)
    {
        lock (_gate)
        {
            while (_records.Count == 0 && !_isClosed)
            {
                Monitor.Wait(_gate);
            }

            long started = Stopwatch.GetTimestamp();
            TimeSpan Left() => gathering - Stopwatch.GetElapsedTime(started);
            while (_records.Count < capacity && !_isClosed && Left() is { Ticks: > 0 } left)
            {
                Monitor.Wait(_gate, left);
            }

            if (_records.Count == 0)
            {
                _failure?.Throw();
            }

            (List<T> taken, _records) = (_records, []);
            Monitor.Pulse(_gate);
            return taken;
        }
    }
}
