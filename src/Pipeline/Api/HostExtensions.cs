using MtPrep.Core.Errors;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Api;

/// <summary>Brings a host's readers and stages to the reading of a corpus.</summary>
internal sealed class HostExtensions(IReadOnlyList<ICorpusReader> readers, IReadOnlyList<IPairStage> stages)
{
    public CorpusExtensions ForCorpus() =>
        readers.Count + stages.Count == 0
            ? CorpusExtensions.None
            : new(Read, stages.Count == 0 ? CorpusExtensions.None.Process : Process);

    private static TextPair ToText(SentencePair? pair, Location location) =>
        new(PairFile.OneLine(pair?.Source ?? ""), PairFile.OneLine(pair?.Target ?? ""), location);

    /// <summary>A pair's number stands for its line.</summary>
    private IEnumerable<TextPair>? Read(string path) =>
        readers.FirstOrDefault(reader => reader.CanRead(path))?
            .Read(path)
            .Select((pair, index) => ToText(pair, new Location(path, index + 1)));

    private TextPair Process(TextPair text)
    {
        SentencePair? pair = new(text.Source, text.Target);
        foreach (IPairStage stage in stages)
        {
            pair = pair is null ? null : stage.Process(pair);
        }

        return ToText(pair, text.Location);
    }
}
