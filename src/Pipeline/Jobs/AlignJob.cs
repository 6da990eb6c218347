using System.Collections.Concurrent;
using MtPrep.Alignment;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary><c>align</c>: trains an aligner or loads one, and prints one line of links for each pair.</summary>
internal sealed class AlignJob(CorpusOptions input, AlignOutputOptions format, string? outputPath, Work work)
{
    private const int MostDrawn = 200;

    private readonly ConcurrentDictionary<long, AlignedPair> _drawn = [];

    public void Train(AlignmentOptions options, string? savePath)
    {
        // The files are opened first, so that a bad path costs no training.
        using var output = OutputFile.Create(outputPath);
        using OutputFile? saved = savePath is null ? null : OutputFile.Create(savePath);
        using OutputFile? page = OpenPage();
        var dictionary = BilingualDictionary.Read(options.Dictionary, input.Tokenized, work.Monitor);
        Corpus corpus = new CorpusLoader(work).Load(input, keepText: format.NeedsText);
        AlignmentModel model = AlignmentTrainer.Train(corpus, options, work, dictionary);
        if (saved is not null)
        {
            ModelBundle
                .Create("align", $"{corpus.PairCount} pairs", ConfigFile.Format(options, folders: false))
                .With(Parts.Aligner, new SavedAligner(model, options, input.Tokenized))
                .WriteTo(saved);
            saved.Commit();
        }

        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(model, options));
        Step step = work.Begin("aligning", "pairs", corpus.PairCount);
        Stages.Run(
            corpus.Shards.Index(),
            shard => AlignShard(shard.Item, (long)shard.Index * Shard.Size, decoders, step),
            lines => output.Write(lines.Bytes),
            work
        );
        output.Commit();
        step.Finish();
        Draw(page);
    }

    /// <summary>Aligns a stream of pairs. <paramref name="adjust"/> changes the decoding that the model was saved with.</summary>
    public void Apply(string modelPath, Func<DecodingOptions, DecodingOptions> adjust)
    {
        SavedAligner aligner = ModelBundle.Load(modelPath).Require(Parts.Aligner);
        DecodingOptions decoding = adjust(aligner.Decoding);
        if (
            AlignmentChecks.Conflict(decoding.Decode, aligner.Model.Forward is not null, aligner.Model.Reverse is not null) is
            { } conflict
        )
        {
            throw new ConfigurationException($"{modelPath}: {conflict}");
        }

        using OutputFile? page = OpenPage();
        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(aligner.Model, decoding));
        PairFilter.Run(input, aligner, outputPath, "aligning", work, (buffer, pair) =>
        {
            using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
            Write(buffer, decoder.Item.Align(pair.Source.Words, pair.Target.Words), pair);
        });
        Draw(page);
    }

    private LineBuffer AlignShard(Shard shard, long pairsBefore, Pool<LinkDecoder> decoders, Step step)
    {
        using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
        var buffer = new LineBuffer();
        for (int pair = 0; pair < shard.Count; pair++)
        {
            NumberedPair? text = shard.Text is null
                ? null
                : NumberedPair.Parse(pairsBefore + pair + 1, shard.Text[pair], input.Tokenized);
            Write(buffer, decoder.Item.Align(shard.Source[pair], shard.Target[pair]), text);
        }

        step.Advance(shard.Count);
        return buffer;
    }

    private void Write(LineBuffer buffer, LinkDecoder aligned, NumberedPair? text)
    {
        LinkOutput.Write(buffer, aligned, text is null ? default : (text.Source, text.Target), format);
        if (format.Html is not null && text is { Number: <= MostDrawn } && !aligned.Links.IsEmpty)
        {
            _drawn[text.Number] = new AlignedPair(text.Source, text.Target, aligned.ToAlignment(), text.Location);
        }
    }

    private OutputFile? OpenPage() => format.Html is null ? null : OutputFile.Create(format.Html);

    private void Draw(OutputFile? page)
    {
        page?.Write(HtmlReport.OfPairs(_drawn.OrderBy(pair => pair.Key).Select(pair => pair.Value)));
        page?.Commit();
    }
}
