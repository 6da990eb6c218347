using MtPrep.Core.Workers;

namespace MtPrep.Execution.Memory;

/// <summary>
/// The memory of one process: the runtime's, one eighth for the threads, and the rest for data. No share depends on the machine,
/// the threads or the shards, so neither do the results.
/// </summary>
internal sealed class MemoryBudget(string? size)
{
    /// <summary>What the runtime takes outside its heap.</summary>
    private const long RuntimeBytes = 96 * ByteSize.Megabyte;

    private const long BytesForEachThread = 32 * ByteSize.Megabyte;

    /// <summary>As the user wrote it; null for no budget.</summary>
    public string? Size => size;

    public long? Bytes { get; } = size is null ? null : ByteSize.Parse(size).Bytes;

    public long? BytesForData => Bytes - BytesForThreads - RuntimeBytes;

    private long? BytesForThreads => Bytes / 8;

    /// <summary>
    /// What is wrong with this budget, called <paramref name="name"/>, for a job that needs <paramref name="least"/>.
    /// </summary>
    public string? Conflict(string name, long least) =>
        Bytes < least ? $"{name}: {size} is too small. Give at least {new ByteSize(least)}." : null;

    /// <summary>The work, on no more threads than there is memory for.</summary>
    public Work Fit(Work work)
    {
        long roomFor = BytesForThreads / BytesForEachThread ?? work.Threads;
        int threads = (int)Math.Clamp(roomFor, 1, work.Threads);
        if (threads < work.Threads)
        {
            work.Monitor.Note($"A memory budget of {size} has room for {threads} of the {work.Threads} threads.");
        }

        return work with { Threads = threads };
    }
}
