using System.Collections.Concurrent;
using System.ComponentModel;
using MtPrep.Alignment;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Training;
using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

internal sealed record AlignScaleOptions : ScaleOptions
{
    [Description("The folder in which training keeps the corpus's shards. By default, the system's temporary folder.")]
    [FilePath]
    [NoEffectOnResults]
    public string? TempDir { get; init; }
}

/// <summary><c>align</c>: trains an aligner or loads one, and prints one line of links for each pair.</summary>
internal sealed class AlignJob(CorpusOptions input, AlignOutputOptions format, string? outputPath, Work work)
{
    private const int MostDrawn = 200;

    private readonly ConcurrentDictionary<long, AlignedPair> _drawn = [];

    public void Train(AlignmentOptions options, AlignScaleOptions scale, string? savePath)
    {
        string path = ShardFolder.TemporaryPath(scale.TempDir);
        try
        {
            using var folder = ShardFolder.Temporary(path);
            Train(options, scale, savePath, folder);
        }
        catch (InputException error) when (error.Message.StartsWith(path, StringComparison.Ordinal))
        {
            throw new InputException($"{error.Message} The corpus's shards go where --temp-dir says.", error);
        }
    }

    /// <summary>Aligns a stream of pairs. <paramref name="adjust"/> changes the decoding that the model was saved with.</summary>
    public void Apply(string modelPath, Func<DecodingOptions, DecodingOptions> adjust)
    {
        SavedAligner aligner = ModelBundle.Load(modelPath).Require(AlignerFormat.Part);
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

    private void Train(AlignmentOptions options, AlignScaleOptions scale, string? savePath, ShardFolder folder)
    {
        // The files are opened first, so that a bad path costs no training.
        using var output = OutputFile.Create(outputPath);
        using OutputFile? saved = savePath is null ? null : OutputFile.Create(savePath);
        using OutputFile? page = OpenPage();
        (Corpus corpus, AlignmentModel model) = Learn(options, scale, folder);
        if (saved is not null)
        {
            string settings = ConfigFile.Format(options, portable: true) + ConfigFile.Format(scale, portable: true);
            ModelBundle
                .Create("align", $"{corpus.PairCount} pairs", settings)
                .With(AlignerFormat.Part, new SavedAligner(model, options, input.Tokenized))
                .WriteTo(saved);
            saved.Commit();
        }

        AlignAll(corpus, model, options, output);
        output.Commit();
        Draw(page);
    }

    private (Corpus, AlignmentModel) Learn(AlignmentOptions options, ScaleOptions scale, ShardFolder folder)
    {
        var dictionary = BilingualDictionary.Read(options.Dictionary, input.Tokenized, work.Monitor);
        var tasks = new TaskRunner(folder, new LocalExecutor(work), work);
        var loader = new CorpusLoader(work, folder, tasks, scale.Budget);
        Keyed<Corpus> corpus = loader.MergeVocabularies(loader.Read(input, scale));
        if (!format.NeedsText)
        {
            corpus.Value.Text.Files.Delete();
        }

        return (corpus.Value, new AlignerTraining(work, tasks, scale.Budget).Train(corpus, options, dictionary).Value);
    }

    /// <summary>Lines go straight to the output, since nothing reads the links again.</summary>
    private void AlignAll(Corpus corpus, AlignmentModel model, DecodingOptions options, OutputFile output)
    {
        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(model, options));
        BlockCursor<TextBlock>? texts = format.NeedsText ? corpus.Text.Cursor() : null;
        ProgressCounter step = work.Begin("aligning", "pairs", corpus.PairCount);
        Stages.Run(
            corpus.Blocks(model.Source, model.Target).Select(block => (Block: block, Text: texts?.Find(block.FirstPair).Block)),
            next => AlignBlock(next.Block.Read(), next.Text, next.Block.FirstPair, decoders, step),
            lines => output.Write(lines.Bytes),
            work
        );
        step.Finish();
    }

    private LineBuffer AlignBlock(ProfiledBlock block, TextBlock? texts, long firstPair, Pool<LinkDecoder> decoders, ProgressCounter step)
    {
        using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
        var buffer = new LineBuffer();
        for (int pair = 0; pair < block.Count; pair++)
        {
            NumberedPair? text = texts is null ? null : NumberedPair.Parse(firstPair + pair + 1, texts[pair], input.Tokenized);
            Write(buffer, decoder.Item.Align(block, pair), text);
        }

        step.Advance(block.Count);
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
