using MtPrep.Alignment;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>A corpus with the links of each shard, and the aligner that made them.</summary>
internal sealed record AlignedCorpus(Corpus Corpus, ShardLinks[] Links, AlignmentModel Aligner);

internal sealed class AlignmentStage(Work work, Checkpoints checkpoints)
{
    public Keyed<AlignedCorpus> Run(Keyed<Corpus> corpus, ExperimentConfig config)
    {
        ExperimentAlignment options = config.Alignment;
        if (options.Links is { } path)
        {
            ShardLinks[] given = ReadyLinks.Read(
                path,
                corpus.Value,
                config.Corpus.Tokenized,
                mayHaveMore: corpus.Value.PairCount == config.Corpus.Limit,
                work.Monitor
            );
            AlignmentModel counted = AlignmentTrainer.FromLinks(corpus.Value, (shard, pair) => given[shard][pair].Links, work);
            return new(new AlignedCorpus(corpus.Value, given, counted), Checkpoints.Key(corpus.Key, Checkpoints.KeyOfFile(path)));
        }

        Keyed<AlignmentModel> model = Train(corpus, options, config.Corpus.Tokenized);
        string key = Checkpoints.Key(model.Key, options.Decode, options.Threshold);
        ShardLinks[] links = checkpoints.GetOrAdd(
            "links",
            key,
            (writer, shards) => writer.List(shards, shard => shard.Write(writer)),
            reader => reader.List(() => ShardLinks.Read(reader)),
            () => Decode(corpus.Value, model.Value, options)
        );
        return new(new AlignedCorpus(corpus.Value, links, model.Value), key);
    }

    /// <summary>Each pass is keyed by the passes before it, so training goes on from the last one that is there.</summary>
    private Keyed<AlignmentModel> Train(Keyed<Corpus> corpus, AlignmentOptions options, bool tokenized)
    {
        List<string> keys = [Checkpoints.Key(corpus.Key, options.Directions, Checkpoints.KeyOfFile(options.Dictionary))];
        foreach (Pass pass in Schedule.For(options, corpus.Value))
        {
            keys.Add(Checkpoints.Key(keys[^1], pass.Method, pass.Stride));
            checkpoints.Keep(NameOf(keys.Count - 1), keys[^1]);
        }

        TrainingState? latest = Enumerable
            .Range(1, keys.Count - 1)
            .Reverse()
            .Select(done =>
                checkpoints.Find(NameOf(done), keys[done], reader => new TrainingState(done, AlignerFormat.ReadModel(reader)))
            )
            .FirstOrDefault(state => state is not null);
        foreach (
            TrainingState state in AlignmentTrainer.Continue(
                latest,
                corpus.Value,
                options,
                BilingualDictionary.Read(options.Dictionary, tokenized, work.Monitor),
                work
            )
        )
        {
            checkpoints.Save(NameOf(state.PassesDone), keys[state.PassesDone], AlignerFormat.WriteModel, (latest = state).Model);
        }

        return new(latest!.Model, keys[^1]);
    }

    private static string NameOf(int pass) => $"aligner pass {pass}";

    private ShardLinks[] Decode(Corpus corpus, AlignmentModel model, DecodingOptions options)
    {
        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(model, options));
        Step step = work.Begin("aligning", "pairs", corpus.PairCount);
        ShardLinks[] links = work.Map(corpus.Shards, shard =>
        {
            using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
            var decoded = ShardLinks.Decode(shard, decoder.Item);
            step.Advance(shard.Count);
            return decoded;
        });
        step.Finish();
        return links;
    }
}
