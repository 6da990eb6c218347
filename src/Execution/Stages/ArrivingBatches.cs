using System.Runtime.ExceptionServices;

namespace MtPrep.Execution.Stages;

/// <summary>
/// Reads records on a thread of its own, and hands them on in batches of whatever has arrived. A file fills every batch, and a
/// program that waits for each answer before it sends more gets a batch for each record.
/// </summary>
internal sealed class ArrivingBatches<T>(IEnumerable<T> records, int size, CancellationToken cancellation)
{
    private readonly object _gate = new();
    private List<T> _arrived = [];
    private bool _hasEnded;
    private ExceptionDispatchInfo? _failure;

    /// <summary>A failure to read comes after all the records before it.</summary>
    public IEnumerable<List<T>> Read()
    {
        var reader = new Thread(Receive) { IsBackground = true };
        reader.Start();
        try
        {
            using CancellationTokenRegistration stop = cancellation.Register(End);
            for (List<T> batch = Take(lingers: false); batch.Count > 0; batch = Take(lingers: batch.Count > 1))
            {
                yield return batch;
            }

            cancellation.ThrowIfCancellationRequested();
            _failure?.Throw();
        }
        finally
        {
            End();
            reader.Join(ChannelStages.ReaderGrace);
        }
    }

    /// <summary>Once records come several at a time, a batch <paramref name="lingers"/> a moment for more.</summary>
    private List<T> Take(bool lingers)
    {
        lock (_gate)
        {
            while (_arrived.Count == 0 && !_hasEnded)
            {
                Monitor.Wait(_gate);
            }

            if (lingers && _arrived.Count < size && !_hasEnded)
            {
                Monitor.Wait(_gate, millisecondsTimeout: 1);
            }

            Monitor.PulseAll(_gate);
            return Interlocked.Exchange(ref _arrived, []);
        }
    }

    private void Receive()
    {
        try
        {
            using IEnumerator<T> next = records.GetEnumerator();
            while (next.MoveNext() && Add(next.Current)) { }
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }

        End();
    }

    /// <summary>Returns, when there is room for more, whether more is wanted.</summary>
    private bool Add(T record)
    {
        lock (_gate)
        {
            _arrived.Add(record);
            if (_arrived.Count == 1 || _arrived.Count == size)
            {
                Monitor.PulseAll(_gate);
            }

            while (_arrived.Count == size && !_hasEnded)
            {
                Monitor.Wait(_gate);
            }

            return !_hasEnded;
        }
    }

    private void End()
    {
        lock (_gate)
        {
            _hasEnded = true;
            Monitor.PulseAll(_gate);
        }
    }
}
