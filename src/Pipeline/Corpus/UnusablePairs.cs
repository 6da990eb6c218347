using MtPrep.Alignment.Model;
using MtPrep.Alignment.Positions;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Corpus;

/// <summary>Counts and reports the pairs that cannot be aligned. They keep their lines in every output.</summary>
internal sealed class UnusablePairs(IMonitor monitor)
{
    /// <summary>Real corpora have thousands of empty sides, and naming them all would bury everything else.</summary>
    private const int MostEmptyNamed = 10;

    private long _empty;

    public long Seen { get; private set; }

    public long Count { get; private set; }

    public static InputException NoneLeft(CorpusOptions options) =>
        new($"{options.Name}: the corpus is empty: it has no usable pair with words on both sides. Check the file.");

    /// <summary>Call it for each pair, in order. It asks where a pair is, by its number from 0, only to name it.</summary>
    public void Check(int sourceWords, int targetWords, Func<long, Location> locate)
    {
        long number = Seen++;
        if (AlignmentModel.Fits(sourceWords, targetWords))
        {
            return;
        }

        Count++;
        if (sourceWords > 0 && targetWords > 0)
        {
            int longer = Math.Max(sourceWords, targetWords);
            Warn(locate(number), $"{longer} words on one side, over the limit of {Lattice.MaxWords}");
        }
        else if (++_empty <= MostEmptyNamed)
        {
            Warn(locate(number), $"the {(sourceWords == 0 ? "source" : "target")} side is empty");
        }
    }

    public void Summarize()
    {
        if (Count > 0)
        {
            monitor.Warn($"{Count} of {Seen} pairs cannot be aligned: {_empty} with an empty side, {Count - _empty} too long.");
        }
    }

    private void Warn(Location location, string problem) =>
        monitor.Warn($"{location}: {problem}. Line {location.Line} gets no links.");
}
