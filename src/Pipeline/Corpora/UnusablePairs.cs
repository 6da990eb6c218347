using MtPrep.Alignment;
using MtPrep.Alignment.Positions;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>Counts and reports the pairs that cannot be aligned. They keep their lines in every output.</summary>
internal sealed class UnusablePairs(IMonitor monitor)
{
    /// <summary>Real corpora have thousands of empty sides, and naming them all would bury everything else.</summary>
    private const int MostEmptyNamed = 10;

    private long _empty;

    public long Seen { get; private set; }

    public long Count { get; private set; }

    /// <summary>Call it for each pair, in order. It asks where the pair is only to name it.</summary>
    public void Check(int sourceWords, int targetWords, Func<Location> locate)
    {
        Seen++;
        if (AlignmentModel.Fits(sourceWords, targetWords))
        {
            return;
        }

        Count++;
        if (sourceWords > 0 && targetWords > 0)
        {
            Location location = locate();
            monitor.Warn(
                $"{location}: {Math.Max(sourceWords, targetWords)} words on one side, over the limit of {Lattice.MaxWords}. Line {location.Line} gets no links."
            );
        }
        else if (++_empty <= MostEmptyNamed)
        {
            Location location = locate();
            monitor.Warn(
                $"{location}: the {(sourceWords == 0 ? "source" : "target")} side is empty. Line {location.Line} gets no links."
            );
        }
    }

    public void Summarize()
    {
        if (Count > 0)
        {
            monitor.Warn($"{Count} of {Seen} pairs cannot be aligned: {_empty} with an empty side, {Count - _empty} too long.");
        }
    }
}
