using MtPrep.Alignment.Model;
using MtPrep.Alignment.Tables;
using MtPrep.Execution.Memory;

namespace MtPrep.Pipeline.Corpus;

/// <summary>Shares out a budget's memory for data: to the vocabularies, then the aligner's tables, then the events.</summary>
internal static class MemoryShares
{
    public const long LeastToAlign = 256 * ByteSize.Megabyte;

    /// <summary>Word classes and the tagger need their part whatever the corpus's size.</summary>
    public const long LeastToRun = 512 * ByteSize.Megabyte;

    /// <summary>A word's text, its stems and its rows in the tables of two passes.</summary>
    private const long WordBytes = 600;

    /// <summary>A word pair and its stems in the tables of two passes, and its sum between them.</summary>
    private const long PairBytes = 220;

    // With or without a budget, these two keep a model file under its limit of 2 GiB.
    private const long WordLimit = 5_000_000;
    private const long PairLimit = 100_000_000;

    private const long SummingBytesWithoutBudget = 1024 * ByteSize.Megabyte;

    /// <summary>In each language, which may take a quarter of the memory for data.</summary>
    public static long MostWords(MemoryBudget budget) =>
        budget.BytesForData is long bytes ? Math.Min(bytes / 4 / WordBytes, WordLimit) : WordLimit;

    /// <summary>Counts are summed while only one table is in memory, so they can have a third of the tables' share.</summary>
    public static TableLimits ForTables(MemoryBudget budget, long words) =>
        AfterWords(budget, words) is long bytes
            ? new TableLimits(Math.Min(bytes / PairBytes, PairLimit), bytes / 3)
            : new TableLimits(PairLimit, SummingBytesWithoutBudget);

    /// <summary>What the trained aligner leaves for events and for growing models from them; null for no limit.</summary>
    public static long? ForEvents(MemoryBudget budget, TrainingCorpus corpus, AlignmentModel aligner) =>
        AfterWords(budget, corpus.WordCount) - aligner.Tables.Sum(table => table.Bytes);

    private static long? AfterWords(MemoryBudget budget, long words) => budget.BytesForData - (words * WordBytes);
}
