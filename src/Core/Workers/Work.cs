using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace MtPrep.Core.Workers;

/// <summary>What every long job is given: its threads, a listener and a way to be stopped.</summary>
internal sealed record Work(int Threads, IMonitor Monitor, CancellationToken Cancellation = default)
{
    /// <summary>One thread, and nothing reported.</summary>
    public static Work Silent { get; } = new(1, new DeafMonitor());

    public ParallelOptions Parallelism => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };

    /// <summary>For a library call, which reports nothing.</summary>
    public static Work OnAllCores(CancellationToken cancellation) =>
        new(Environment.ProcessorCount, Silent.Monitor, cancellation);

    public ProgressCounter Begin(string step, string unit, long? total = null) => new(Monitor, step, unit, total);

    /// <summary>Runs a body for each index, starting them in order. The first failure reaches the caller as it is.</summary>
    public void For(int count, Action<int> body)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering),
                Parallelism,
                body
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> map)
    {
        var results = new TResult[items.Count];
        For(items.Count, index => results[index] = map(items[index]));
        return results;
    }

    /// <summary>Runs two things side by side.</summary>
    public (TFirst First, TSecond Second) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        (TFirst First, TSecond Second) results = default;
        Both(() => { results.First = first(); }, () => { results.Second = second(); });
        return results;
    }

    public void Both(Action first, Action second) => For(2, job => (job == 0 ? first : second)());

    private sealed class DeafMonitor : IMonitor
    {
        public void Note(string message) { }

        public void Warn(string message) { }

        public void Progress(StepProgress progress) { }
    }
}
