using MtPrep.Alignment;
using MtPrep.Tagging;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>A pair of the corpus with its links.</summary>
internal sealed record AlignedPair(Sentence Source, Sentence Target, PairAlignment Alignment, Location Location);

/// <summary>What a run's models were learned from.</summary>
internal sealed record RunData(
    ExperimentConfig Config,
    AlignedCorpus Aligned,
    Rejection[][] Verdicts,
    Lot?[][] Lots,
    Tagger? Tagger
)
{
    public Corpus Corpus => Aligned.Corpus;

    /// <summary>Where every pair is, in the corpus's order.</summary>
    public IEnumerable<(int Shard, int Pair)> Places() =>
        from shard in Enumerable.Range(0, Corpus.Shards.Count)
        from pair in Enumerable.Range(0, Corpus.Shards[shard].Count)
        select (shard, pair);

    /// <summary>The pairs that neither growing nor stopping saw.</summary>
    public IEnumerable<(int Shard, int Pair)> TestPairs() =>
        Places().Where(place => Lots[place.Shard][place.Pair]?.Part == Part.Test);

    public AlignedPair PairAt((int Shard, int Pair) place)
    {
        (TextPair text, bool tokenized) = (Corpus.Shards[place.Shard].Text![place.Pair], Config.Corpus.Tokenized);
        return new AlignedPair(
            Sentence.Parse(text.Source, tokenized),
            Sentence.Parse(text.Target, tokenized),
            Aligned.Links[place.Shard][place.Pair],
            text.Location
        );
    }
}

/// <summary>All that one run learned and measured.</summary>
internal sealed record RunResult(RunData Data, GrownModels Grown, PairScores Pairs)
{
    public Preparer Preparer => new(Data.Tagger, Grown.Reordering?.Model, Grown.Segmentation?.Model);

    public ModelBundle ToBundle() =>
        ModelBundle
            .Create("run", $"{Data.Corpus.PairCount} pairs", ConfigFile.Format(Data.Config, folders: false))
            .With(Parts.Aligner, new SavedAligner(Data.Aligned.Aligner, Data.Config.Alignment, Data.Config.Corpus.Tokenized))
            .With(Parts.Tagger, Data.Tagger)
            .With(Parts.WordSense, Grown.WordSense?.Model)
            .With(Parts.Reordering, Grown.Reordering?.Model)
            .With(Parts.Segmentation, Grown.Segmentation?.Model);
}
