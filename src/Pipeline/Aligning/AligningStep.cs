using System.ComponentModel;
using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Training;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Aligning;

internal sealed record RunAlignmentOptions : AlignmentOptions
{
    [Description("Ready-made links, in Pharaoh or GIZA++ A3 format, to use in place of training an aligner.")]
    [FilePath]
    public string? Links { get; init; }
}

/// <summary>A corpus with the <see cref="BlockLinks"/> of each shard, and the aligner that made them.</summary>
internal sealed record AlignedCorpus(TrainingCorpus Corpus, ShardFiles Links, AlignmentModel Aligner)
{
    /// <summary>The pairs that a link model learned from, if any.</summary>
    public GoldPair[] Gold { get; init; } = [];
}

/// <summary>Gives every pair its links: train → learn from any gold → [ align ], or else import them.</summary>
internal sealed class AligningStep(
    Work work,
    Cache cache,
    TaskRunner tasks,
    SideInputs inputs,
    AlignerTraining training,
    GoldStep goldStep,
    ScaleOptions scale
)
{
    public Keyed<AlignedCorpus> Run(Keyed<TrainingCorpus> corpus, RunAlignmentOptions options, CorpusOptions reading)
    {
        if (options.Links is not null)
        {
            return Import(corpus, options.Links, mayHaveMore: corpus.Value.PairCount == reading.Limit);
        }

        GoldStandard? gold = goldStep.Read(corpus.Value.Text, options);
        Keyed<AlignmentModel> model = Train(corpus, options);
        return Align(corpus.Value, model, gold?.ReadWith(model.Value, work.Monitor) ?? [], options);
    }

    /// <summary>Aligns a changed copy of the corpus, whose <paramref name="gold"/> pairs have been changed alike.</summary>
    public Keyed<AlignedCorpus> RunAgain(Keyed<TrainingCorpus> corpus, GoldPair[] gold, AlignmentOptions options) =>
        Align(corpus.Value, Train(corpus, options), gold, options);

    public Keyed<BilingualDictionary> ReadDictionary(string? path, TokenRules tokens)
    {
        using LineReader? lines = path is null ? null : inputs.Open(path);
        return new(lines is null ? BilingualDictionary.Empty : BilingualDictionary.Read(lines, tokens), inputs.KeyOf(path));
    }

    private Keyed<AlignmentModel> Train(Keyed<TrainingCorpus> corpus, AlignmentOptions options) =>
        training.Train(corpus, options, ReadDictionary(options.Dictionary, corpus.Value.Text.Tokens));

    private Keyed<AlignedCorpus> Align(
        TrainingCorpus corpus,
        Keyed<AlignmentModel> trained,
        GoldPair[] gold,
        AlignmentOptions options
    )
    {
        AlignmentModel model = gold is [] ? trained.Value : trained.Value.With(goldStep.Learn(trained.Value, gold, options));
        DecodingOptions decoding = model.DecodingFor(options);
        var goldKey = ContentKey.Of(inputs.KeyOf(options.Gold), options.GoldBase, options.SwapGold);
        var key = ContentKey.Of(trained.Key, goldKey, decoding.Decode, decoding.Threshold);
        ShardFiles links = cache.Keep(tasks.Run(new DecodeTask(corpus.Layout, corpus.Words, model, decoding), key, "aligning"));
        return new(new AlignedCorpus(corpus, links, model) { Gold = gold }, key);
    }

    private Keyed<AlignedCorpus> Import(Keyed<TrainingCorpus> corpus, string path, bool mayHaveMore)
    {
        var key = ContentKey.Of(corpus.Key, inputs.KeyOf(path), scale.MemoryBudget);
        ShardFiles links = cache.ShardsOf("links", key, corpus.Value.Layout);
        ImportedLinks.Convert(() => inputs.Open(path), corpus.Value, mayHaveMore, links, work);
        return new(new AlignedCorpus(corpus.Value, links, training.FromLinks(corpus.Value, links)), key);
    }
}
