using MtPrep.Core.Buffers;

namespace MtPrep.Corpora.Blocks;

/// <summary>A pair's lengths, and a hash of its folded words that does not depend on the rest of the corpus.</summary>
internal readonly record struct PairSummary(ulong Hash, int SourceWords, int TargetWords);

internal sealed record EncodedBlock(EncodedSide Source, EncodedSide Target, PairSummary[] Summaries);

/// <summary>Sentences as indices into <paramref name="Words"/>, which are in order of first use and may repeat.</summary>
internal sealed record EncodedSide(Rows<int> Sentences, string[] Words);
