using MtPrep.Alignment;
using MtPrep.Tagging;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>A pair of the corpus with its links.</summary>
internal sealed record AlignedPair(Sentence Source, Sentence Target, PairAlignment Alignment, Location Location);

/// <summary>All that one run learned and measured.</summary>
internal sealed record RunResult(ExperimentConfig Config, AlignedCorpus Aligned, Lot?[][] Lots, long UnusablePairs, Tagger? Tagger, GrownModels Grown)
{
    public Preparer Preparer => new(Tagger, Grown.Reordering?.Model, Grown.Segmentation?.Model);

    public ModelBundle ToBundle() => ModelBundle.Create("run", $"{Aligned.Corpus.PairCount} pairs", ConfigFile.Format(Config, folders: false))
        .With(Parts.Aligner, new SavedAligner(Aligned.Aligner, Config.Alignment, Config.Corpus.Tokenized))
        .With(Parts.Tagger, Tagger)
        .With(Parts.WordSense, Grown.WordSense?.Model)
        .With(Parts.Reordering, Grown.Reordering?.Model)
        .With(Parts.Segmentation, Grown.Segmentation?.Model);

    /// <summary>The pairs that neither growing nor stopping saw, in the corpus's order.</summary>
    public IEnumerable<AlignedPair> TestPairs() =>
        from shard in Aligned.Corpus.Shards.Index()
        from pair in Enumerable.Range(0, shard.Item.Count)
        where Aligned.Links[shard.Index].Links[pair].Length > 0 && Lots[shard.Index][pair]?.Part == Part.Test
        select PairAt(shard.Index, pair);

    public AlignedPair PairAt(int shard, int pair)
    {
        (TextPair text, bool tokenized) = (Aligned.Corpus.Shards[shard].Text![pair], Config.Corpus.Tokenized);
        return new AlignedPair(Sentence.Parse(text.Source, tokenized), Sentence.Parse(text.Target, tokenized), Aligned.Links[shard][pair], text.Location);
    }
}
