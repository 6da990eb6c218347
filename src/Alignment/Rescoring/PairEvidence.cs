using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Rescoring;

/// <summary>What the aligner knows of a pair. The matrices are at [source, target].</summary>
internal readonly ref struct PairEvidence
{
    public required ReadOnlySpan<WordProfile> Source { get; init; }

    public required ReadOnlySpan<WordProfile> Target { get; init; }

    public required Matrix ForwardPosterior { get; init; }

    public required Matrix ReversePosterior { get; init; }

    public required Emissions Emissions { get; init; }
}
