using MtPrep.Core.Errors;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Api;

/// <summary>A host's pairs, which messages number as the lines of a file.</summary>
internal static class HostPairs
{
    public const string Name = "pairs";

    public static IEnumerable<TextPair> Numbered(IEnumerable<SentencePair> pairs) =>
        pairs.Select((pair, index) => new TextPair(pair.Source, pair.Target, new Location(Name, index + 1)));
}
