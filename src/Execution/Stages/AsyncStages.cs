using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace MtPrep.Execution.Stages;

/// <summary><see cref="ChannelStages"/> for a host's asynchronous streams, which must hold no threads of their own.</summary>
internal static class AsyncStages
{
    public static async IAsyncEnumerable<TOut> Map<TIn, TOut>(
        IAsyncEnumerable<TIn> items,
        Func<TIn, TOut> map,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var results = Channel.CreateBounded<Task<TOut>>(8 * Environment.ProcessorCount);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        CancellationToken stopped = stop.Token;

        // The feeder is not awaited: a source that ignores cancellation would hold up a consumer that has finished.
        _ = Task.Run(() => Feed(items, map, results.Writer, stopped), CancellationToken.None);
        try
        {
            await foreach (Task<TOut> result in results.Reader.ReadAllAsync(stopped).ConfigureAwait(false))
            {
                stopped.ThrowIfCancellationRequested();
                yield return await result.ConfigureAwait(false);
            }
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
        }
    }

    private static async Task Feed<TIn, TOut>(
        IAsyncEnumerable<TIn> items,
        Func<TIn, TOut> map,
        ChannelWriter<Task<TOut>> results,
        CancellationToken stopped
    )
    {
        try
        {
            await foreach (TIn item in items.WithCancellation(stopped).ConfigureAwait(false))
            {
                await results.WriteAsync(Task.Run(() => map(item), stopped), stopped).ConfigureAwait(false);
            }

            results.Complete();
        }
        catch (Exception error)
        {
            results.Complete(error);
        }
    }
}
