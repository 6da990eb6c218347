using MtPrep.Alignment;
using MtPrep.Alignment.Tables;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>
/// Shares out the memory of one process: the runtime's, an eighth for the threads, the vocabularies', and the rest for the pair
/// table and then the events. No share depends on the machine, the threads or the shards, so neither do the results.
/// </summary>
internal sealed class MemoryBudget(string? size)
{
    public const long LeastToAlign = 256 * ByteSize.Megabyte;

    /// <summary>Word classes and the tagger need their part whatever the corpus's size.</summary>
    public const long LeastToRun = 512 * ByteSize.Megabyte;

    /// <summary>What the runtime takes outside its heap.</summary>
    private const long RuntimeBytes = 96 * ByteSize.Megabyte;
    private const long ThreadBytes = 32 * ByteSize.Megabyte;
    private const int ThreadShare = 8;

    /// <summary>A word's text, its stems and its rows in the tables of two passes.</summary>
    private const long WordBytes = 600;

    /// <summary>A word pair and its stems in the tables of two passes, and its sum between them.</summary>
    private const long PairBytes = 220;

    // With or without a budget, these two keep a model file under its limit of 2 GiB.
    private const long WordLimit = 5_000_000;
    private const long PairLimit = 100_000_000;

    private const long SummingBytesWithoutBudget = 1024 * ByteSize.Megabyte;

    /// <summary>As the user wrote it; null for no budget.</summary>
    public string? Size => size;

    public long? Bytes { get; } = size is null ? null : ByteSize.Parse(size).Bytes;

    /// <summary>In each language. The two may take half of what the runtime and the threads leave.</summary>
    public long MostWords => Math.Min(Free(words: 0) / 4 / WordBytes ?? WordLimit, WordLimit);

    /// <summary>
    /// What is wrong with this budget, called <paramref name="name"/>, for a job that needs <paramref name="least"/>.
    /// </summary>
    public string? Conflict(string name, long least) =>
        Bytes < least ? $"{name}: {size} is too small. Give at least {new ByteSize(least)}." : null;

    /// <summary>The work, on no more threads than there is memory for.</summary>
    public Work Fit(Work work)
    {
        int threads = (int)Math.Clamp(Bytes / ThreadShare / ThreadBytes ?? work.Threads, 1, work.Threads);
        if (threads < work.Threads)
        {
            work.Monitor.Note($"A memory budget of {size} has room for {threads} of the {work.Threads} threads.");
        }

        return work with { Threads = threads };
    }

    /// <summary>Counts are summed while only one table is in memory, so they can have a third of the tables' share.</summary>
    public TableLimits ForTables(Corpus corpus) =>
        Free(corpus.WordCount) is long free
            ? new(Math.Min(free / PairBytes, PairLimit), free / 3)
            : new(PairLimit, SummingBytesWithoutBudget);

    /// <summary>What the trained aligner leaves for events and for growing models from them; null for no limit.</summary>
    public long? ForEvents(Corpus corpus, AlignmentModel aligner) =>
        Free(corpus.WordCount) - aligner.Tables.Sum(table => table.Levels.Sum(level => level.Bytes));

    private long? Free(long words) => Bytes - (Bytes / ThreadShare) - RuntimeBytes - (words * WordBytes);
}
