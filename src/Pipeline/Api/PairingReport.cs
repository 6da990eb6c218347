using MtPrep.Pipeline.SentencePairing;

namespace MtPrep;

/// <summary>What a <see cref="DocumentPairer"/> has done.</summary>
public sealed class PairingReport
{
    internal PairingReport(BeadTally tally, string[] warnings) =>
        (Pairs, Source, Target, Warnings) = (tally.Pairs, new(tally.Source), new(tally.Target), warnings);

    /// <summary>How many sure pairs there are.</summary>
    public long Pairs { get; }

    /// <summary>What became of the source's sentences.</summary>
    public SentenceCounts Source { get; }

    /// <summary>What became of the target's sentences.</summary>
    public SentenceCounts Target { get; }

    /// <summary>What the command would warn of, such as a file with no partner.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>The sentences of one side. Each is in one of these counts.</summary>
public sealed class SentenceCounts
{
    private readonly SideTally _tally;

    internal SentenceCounts(SideTally tally) => _tally = tally;

    /// <summary>Those in the pairs that are written.</summary>
    public long InSurePairs => _tally.Sure;

    /// <summary>Those in pairs whose probability is under the threshold.</summary>
    public long Doubtful => _tally.Doubtful;

    /// <summary>Those that stand untranslated on both sides.</summary>
    public long Copies => _tally.Copies;

    /// <summary>Those that the other side lacks.</summary>
    public long WithNoPartner => _tally.NoPartner;
}
