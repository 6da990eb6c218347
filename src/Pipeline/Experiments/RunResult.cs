using MtPrep.Alignment.Storage;
using MtPrep.Core.Storage;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Pipeline;

/// <summary>What a run's models were learned from.</summary>
internal sealed record RunData(
    ExperimentConfig Config,
    AlignedCorpus Aligned,
    AlignedShards Shards,
    Census Census,
    Tagger? Tagger
)
{
    public Corpus Corpus => Aligned.Corpus;

    /// <summary>Every nth of the pairs that neither growing nor stopping saw.</summary>
    public IEnumerable<AlignedPair> TestPairs(long every = 1) =>
        Shards.PairsAt(Shards.TestPairs().Numbered().Where(pair => pair.Number % every == 0).Select(pair => pair.Item));
}

/// <summary>All that one run learned and measured.</summary>
internal sealed record RunResult(RunData Data, GrownModels Grown, PairScores Pairs)
{
    /// <summary>With neither source model, nothing reads the tags.</summary>
    public Preparer Preparer =>
        new(
            Grown is { Reordering: null, Segmentation: null } ? null : Data.Tagger,
            Grown.Reordering?.Model,
            Grown.Segmentation?.Model
        );

    public ModelBundle ToBundle() =>
        ModelBundle
            .Create("run", $"{Data.Corpus.PairCount} pairs", ConfigFile.Format(Data.Config, portable: true))
            .With(AlignerFormat.Part, new SavedAligner(Data.Aligned.Aligner, Data.Config.Alignment, Data.Config.Corpus.Tokenized))
            .With(TaggerFormat.Part, Data.Tagger)
            .With(Parts.WordSense, Grown.WordSense?.Model)
            .With(Parts.Reordering, Grown.Reordering?.Model)
            .With(Parts.Segmentation, Grown.Segmentation?.Model);
}
