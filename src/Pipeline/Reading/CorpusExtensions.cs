using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Reading;

/// <summary>What a host program adds to the reading of a corpus.</summary>
/// <param name="Read">The pairs of a file in the host's own format; null for any other file.</param>
/// <param name="Process">Changes each pair before it is tokenised.</param>
internal sealed record CorpusExtensions(Func<string, IEnumerable<TextPair>?> Read, Func<TextPair, TextPair> Process)
{
    public static CorpusExtensions None { get; } = new(_ => null, pair => pair);
}
