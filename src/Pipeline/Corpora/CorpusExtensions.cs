using MtPrep.Core.Errors;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;

namespace MtPrep.Pipeline;

/// <summary>The readers and stages that a host program has added.</summary>
internal sealed record CorpusExtensions(IReadOnlyList<ICorpusReader> Readers, IReadOnlyList<IPairStage> Stages)
{
    public static CorpusExtensions None { get; } = new([], []);

    /// <summary>Null if no added reader takes the file. A pair's number stands for its line.</summary>
    public IRecordReader<TextPair>? Open(string path) =>
        Readers.FirstOrDefault(reader => reader.CanRead(path)) is { } chosen
            ? new SequenceReader<TextPair>(chosen.Read(path).Select((pair, index) => ToText(pair, new Location(path, index + 1))))
            : null;

    public TextPair Process(TextPair pair) =>
        Stages.Count == 0
            ? pair
            : ToText(
                Stages.Aggregate((SentencePair?)new SentencePair(pair.Source, pair.Target), (current, stage) =>
                    current is null ? null : stage.Process(current)
                ),
                pair.Location
            );

    private static TextPair ToText(SentencePair? pair, Location location) =>
        new(PairFile.OneLine(pair?.Source ?? ""), PairFile.OneLine(pair?.Target ?? ""), location);
}
