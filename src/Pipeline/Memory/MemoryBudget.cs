using MtPrep.Alignment;
using MtPrep.Text;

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

    /// <summary>This many keep a model file under its limit of 2 GiB.</summary>
    private const long MostPairs = 100_000_000;
    private const long SummingBytesWithoutBudget = 1024 * ByteSize.Megabyte;

    /// <summary>As the user wrote it; null for no budget.</summary>
    public string? Size => size;

    public long? Bytes { get; } = size is null ? null : ByteSize.Parse(size).Bytes;

    /// <summary>What is wrong with this budget, called <paramref name="name"/>, for a job that needs <paramref name="least"/>.</summary>
    public string? Conflict(string name, long least) =>
        Bytes < least ? $"{name}: {size} is too small for any corpus. Give at least {new ByteSize(least)}." : null;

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

    /// <summary>Refuses a corpus whose words leave no room for a table of one pair for each.</summary>
    public void RequireRoomFor(long words, long pairs, bool hasMoreWords)
    {
        if (Free(words, pairs) < words * PairBytes)
        {
            long needed = (Fixed(words, pairs) + (words * PairBytes)) * ThreadShare / (ThreadShare - 1);
            throw new InputException(
                $"the memory budget of {size} is too small for this corpus, which has {(hasMoreWords ? "at least " : "")}{words} different words. "
                    + $"Give {(hasMoreWords ? "more than" : "at least")} {new ByteSize(needed + ByteSize.Megabyte)}."
            );
        }
    }

    /// <summary>Counts are summed while only one table is in memory, so they can have a third of the tables' share.</summary>
    public TableLimits ForTables(Corpus corpus) =>
        Free(corpus.WordCount, corpus.PairCount) is long free
            ? new(Math.Min(free / PairBytes, MostPairs), free / 3)
            : new(MostPairs, SummingBytesWithoutBudget);

    /// <summary>What the trained aligner leaves for events and for growing models from them; null for no limit.</summary>
    public long? ForEvents(Corpus corpus, AlignmentModel aligner) =>
        Free(corpus.WordCount, corpus.PairCount) - aligner.Tables.Sum(table => table.Levels.Sum(level => level.Bytes));

    /// <summary>Finding repeats takes a bit for each pair.</summary>
    private static long Fixed(long words, long pairs) => RuntimeBytes + (words * WordBytes) + (pairs / 8);

    private long? Free(long words, long pairs) => Bytes - (Bytes / ThreadShare) - Fixed(words, pairs);
}
