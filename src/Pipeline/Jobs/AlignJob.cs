using MtPrep.Alignment;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary><c>align</c>: trains an aligner or loads one, and prints one line of links for each pair.</summary>
internal sealed class AlignJob(Work work, CorpusLoader loader)
{
    public void Train(CorpusOptions input, AlignmentOptions options, AlignOutputOptions format, string? savePath, string? outputPath)
    {
        using var output = OutputFile.Create(outputPath);
        using OutputFile? saved = savePath is null ? null : OutputFile.Create(savePath);
        var dictionary = BilingualDictionary.Read(options.Dictionary, input.Tokenized, work.Monitor);
        Corpus corpus = loader.Load(input, keepText: format.NeedsText);
        AlignmentModel model = AlignmentTrainer.Train(corpus, options, work, dictionary);
        if (saved is not null)
        {
            ModelBundle.Create("align", $"{corpus.PairCount} pairs", ConfigFile.Format(options, folders: false))
                .With(Parts.Aligner, new SavedAligner(model, options, input.Tokenized))
                .WriteTo(saved);
            saved.Commit();
        }

        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(model, options));
        Step step = work.Begin("aligning", "pairs", corpus.PairCount);
        Stages.Run(corpus.Shards, shard => AlignShard(shard, input.Tokenized, decoders, format, step), lines => output.Write(lines.Bytes), work);
        output.Commit();
        step.Finish();
    }

    /// <summary>Aligns a stream of pairs. <paramref name="adjust"/> changes the decoding that the model was saved with.</summary>
    public void Apply(string modelPath, CorpusOptions input, Func<DecodingOptions, DecodingOptions> adjust, AlignOutputOptions format, string? outputPath)
    {
        SavedAligner aligner = ModelBundle.Load(modelPath).Require(Parts.Aligner);
        DecodingOptions decoding = adjust(aligner.Decoding);
        if (AlignmentChecks.Conflict(decoding.Decode, aligner.Model.Forward is not null, aligner.Model.Reverse is not null) is { } conflict)
        {
            throw new ConfigurationException($"{modelPath}: {conflict}");
        }

        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(aligner.Model, decoding));
        PairFilter.Run(input, aligner, outputPath, "aligning", work, (buffer, pair) =>
        {
            using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
            LinkOutput.Write(buffer, decoder.Item.Align(pair.Source.Words, pair.Target.Words), (pair.Source, pair.Target), format);
        });
    }

    private static LineBuffer AlignShard(Shard shard, bool tokenized, Pool<LinkDecoder> decoders, AlignOutputOptions format, Step step)
    {
        using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
        var buffer = new LineBuffer();
        for (int pair = 0; pair < shard.Count; pair++)
        {
            (Sentence, Sentence) sentences = shard.Text?[pair] is { } text ? (Sentence.Parse(text.Source, tokenized), Sentence.Parse(text.Target, tokenized)) : default;
            LinkOutput.Write(buffer, decoder.Item.Align(shard.Source[pair], shard.Target[pair]), sentences, format);
        }

        step.Advance(shard.Count);
        return buffer;
    }
}
