using MtPrep.Core.Errors;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Reading;

/// <summary>Some pairs of a stored block, from its <paramref name="First"/> on.</summary>
internal sealed record TextRun(StoredText Stored, int First, int Count);

/// <summary>The text of a block of the corpus. Files that were read apart end anywhere, so it may come in several runs.</summary>
internal sealed class TextBlock(List<TextRun> runs)
{
    public int Count { get; } = runs.Sum(run => run.Count);

    public TextPair this[int pair] => Find(pair, out int stored).PairAt(stored);

    public string Source(int pair) => Find(pair, out int stored).Source(stored);

    public string Target(int pair) => Find(pair, out int stored).Target(stored);

    public Location LocationOf(int pair) => Find(pair, out int stored).LocationOf(stored);

    private StoredText Find(int pair, out int storedPair)
    {
        int run = 0;
        for (; pair >= runs[run].Count; run++)
        {
            pair -= runs[run].Count;
        }

        storedPair = runs[run].First + pair;
        return runs[run].Stored;
    }
}
