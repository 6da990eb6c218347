using System.ComponentModel;
using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Aligning;

internal sealed partial record RunAlignmentOptions : AlignmentOptions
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
    AlignerLearning learning,
    ScaleOptions scale
)
{
    public Keyed<AlignedCorpus> Run(Keyed<TrainingCorpus> corpus, RunAlignmentOptions options, CorpusOptions reading)
    {
        if (options.Links is not null)
        {
            return Import(corpus, options.Links, mayHaveMore: corpus.Value.PairCount == reading.Limit);
        }

        return Align(corpus, options, learning.ReadGuidance(corpus.Value.Text, options));
    }

    /// <summary>Aligns a changed copy of the corpus, whose <paramref name="gold"/> pairs have been changed alike.</summary>
    public Keyed<AlignedCorpus> RunAgain(Keyed<TrainingCorpus> corpus, GoldPair[] gold, AlignmentOptions options) =>
        Align(corpus, options, new Guidance(learning.ReadDictionary(corpus.Value.Text, options), GoldFor: _ => gold));

    private Keyed<AlignedCorpus> Align(Keyed<TrainingCorpus> keyed, AlignmentOptions options, Guidance guidance)
    {
        ((SavedAligner aligner, GoldPair[] gold), ContentKey trainedKey) = learning.Train(keyed, options, guidance);
        var goldKey = ContentKey.Of(inputs.KeyOf(options.Gold), options.GoldBase, options.SwapGold);
        var key = ContentKey.Of(trainedKey, goldKey, aligner.Decoding.Decode, aligner.Decoding.Threshold);
        TrainingCorpus corpus = keyed.Value;
        ShardFiles links = cache.Keep(tasks.Run(new DecodeTask(corpus.Layout, corpus.Words, aligner), key, "aligning"));
        return new(new AlignedCorpus(corpus, links, aligner.Model) { Gold = gold }, key);
    }

    private Keyed<AlignedCorpus> Import(Keyed<TrainingCorpus> corpus, string path, bool mayHaveMore)
    {
        var key = ContentKey.Of(corpus.Key, inputs.KeyOf(path), scale.MemoryBudget);
        ShardFiles links = cache.ShardsOf("links", key, corpus.Value.Layout);
        ImportedLinks.Convert(() => inputs.Open(path), corpus.Value, mayHaveMore, links, work);
        return new(new AlignedCorpus(corpus.Value, links, training.FromLinks(corpus.Value, links)), key);
    }
}
