using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Tasks;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Reading;

/// <summary>Copies a corpus, in any format, to files of text in the cache: on a cluster if it can, or else here.</summary>
internal sealed class ReadingStep(Work work, Cache cache, SharedReading shared, ScaleOptions scale, CorpusExtensions extensions)
{
    private int ShardPairs => (scale.ShardPairs + Block.Size - 1) / Block.Size * Block.Size;

    public Keyed<CorpusText> Run(CorpusOptions options, TokenRules tokens)
    {
        // A host's own readers and stages exist only in its process.
        if (extensions == CorpusExtensions.None && shared.TryRead(options) is { } files)
        {
            Keyed<CorpusText> text = CorpusText.Of(files, ShardPairs, tokens);

            // The tasks have watched a tokenised corpus, since any of its lines may need the warning.
            int unwatched = options.Tokenized ? 0 : TokenizationSigns.SampleLines;
            _ = CorpusReaders.Watched(text.Value.Pairs().Take(unwatched), options, work.Monitor).Count();
            return text;
        }

        return Run(CorpusReaders.Pairs(options, work.Monitor, extensions: extensions), tokens);
    }

    /// <summary>Takes the files that another step has made. They are copied only if their pairs must change.</summary>
    public Keyed<CorpusText> Run(IEnumerable<TextFile> files, int? limit, TokenRules tokens)
    {
        Keyed<CorpusText> text = CorpusText.Of(files, ShardPairs, tokens);
        IEnumerable<TextPair> pairs = limit is int most ? text.Value.Pairs().Take(most) : text.Value.Pairs();
        return limit is null && extensions == CorpusExtensions.None ? text : Run(pairs.Select(extensions.Process), tokens);
    }

    public Keyed<CorpusText> Run(IEnumerable<TextPair> pairs, TokenRules tokens)
    {
        using var sharder = new TextSharder(cache, ShardPairs);
        return CorpusText.Of(sharder.Read(pairs, work), ShardPairs, tokens);
    }
}
