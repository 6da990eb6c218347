using System.Threading.Channels;
using MtPrep.Core.Workers;

namespace MtPrep.Execution.Stages;

/// <summary>
/// read → transform on every thread → write, joined by bounded channels. Results are written in the order read. A failure takes
/// its item's place in that order, so the caller sees the same error, after the same output, for any number of threads.
/// </summary>
internal static class ChannelStages
{
    private const int MaxWorkers = 256;

    /// <summary>How long to wait for a reader that may be blocked on a pipe, where nothing can interrupt it.</summary>
    private static readonly TimeSpan ReaderGrace = TimeSpan.FromMilliseconds(200);

    public static void Run<TIn, TOut>(
        IEnumerable<TIn> read,
        Func<TIn, TOut> transform,
        Action<TOut> write,
        Work work,
        int? capacity = null
    )
    {
        if (work.Threads == 1)
        {
            foreach (TIn item in read)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                write(transform(item));
            }

            return;
        }

        int workerCount = Math.Min(work.Threads, MaxWorkers);
        var bounds = new BoundedChannelOptions(capacity ?? (4 * workerCount)) { AllowSynchronousContinuations = true };
        var jobs = Channel.CreateBounded<(TIn Item, TaskCompletionSource<TOut> Result)>(bounds);
        var results = Channel.CreateBounded<Task<TOut>>(bounds);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        CancellationToken stopped = stop.Token;
        Task reader = Start(() => Feed(read, jobs.Writer, results.Writer, stopped));
        Task[] workers =
        [
            .. Enumerable.Range(0, workerCount).Select(_ => Start(() => Transform(jobs.Reader, transform, stopped))),
        ];
        try
        {
            foreach (Task<TOut> result in Drain(results.Reader, stopped))
            {
                write(result.WaitAsync(stopped).GetAwaiter().GetResult());
            }
        }
        finally
        {
            stop.Cancel();
            Task.WaitAll(workers, CancellationToken.None);
            reader.Wait(ReaderGrace, CancellationToken.None);
        }
    }

    /// <summary>
    /// Reads records on a thread of their own, and gives them in batches of whatever has come. So a program that waits for each
    /// answer before it sends more gets one. A failure to read comes after all the records before it.
    /// </summary>
    public static IEnumerable<List<T>> BatchesAsTheyCome<T>(
        IEnumerable<T> records,
        int size,
        CancellationToken cancellation,
        TimeSpan gathering = default
    )
    {
        var inbox = new Inbox<T>(size);
        using CancellationTokenRegistration stop = cancellation.Register(() => inbox.Close());
        Task reader = Start(() => Receive(records, inbox));
        try
        {
            while (inbox.TakeAll(gathering) is [_, ..] batch && !cancellation.IsCancellationRequested)
            {
                yield return batch;
            }

            cancellation.ThrowIfCancellationRequested();
        }
        finally
        {
            inbox.Close();
            reader.Wait(ReaderGrace, CancellationToken.None);
        }
    }

    private static void Receive<T>(IEnumerable<T> records, Inbox<T> inbox)
    {
        try
        {
            _ = records.All(inbox.Add);
            inbox.Close();
        }
        catch (Exception error)
        {
            inbox.Close(error);
        }
    }

    private static void Feed<TIn, TOut>(
        IEnumerable<TIn> read,
        ChannelWriter<(TIn, TaskCompletionSource<TOut>)> jobs,
        ChannelWriter<Task<TOut>> results,
        CancellationToken stopped
    )
    {
        try
        {
            foreach (TIn item in read)
            {
                var result = new TaskCompletionSource<TOut>();
                Put(results, result.Task, stopped);
                Put(jobs, (item, result), stopped);
            }
        }
        catch (Exception error)
        {
            Put(results, Task.FromException<TOut>(error), stopped);
        }

        results.Complete();
    }

    private static void Transform<TIn, TOut>(
        ChannelReader<(TIn, TaskCompletionSource<TOut>)> jobs,
        Func<TIn, TOut> transform,
        CancellationToken stopped
    )
    {
        foreach ((TIn item, TaskCompletionSource<TOut> result) in Drain(jobs, stopped))
        {
            try
            {
                result.SetResult(transform(item));
            }
            catch (Exception error)
            {
                result.SetException(error);
            }
        }
    }

    /// <summary>Stages block and compute for long, so each has a thread of its own and leaves the pool alone.</summary>
    private static Task Start(Action stage) =>
        Task.Factory.StartNew(
            () =>
            {
                try
                {
                    stage();
                }
                catch (OperationCanceledException)
                {
                    // The writer has finished or failed, and it is the one that tells the caller.
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private static void Put<T>(ChannelWriter<T> channel, T item, CancellationToken stopped) =>
        channel.WriteAsync(item, stopped).AsTask().GetAwaiter().GetResult();

    private static IEnumerable<T> Drain<T>(ChannelReader<T> channel, CancellationToken stopped)
    {
        while (channel.WaitToReadAsync(stopped).AsTask().GetAwaiter().GetResult())
        {
            if (channel.TryRead(out T? item))
            {
                yield return item;
            }
        }
    }
}
