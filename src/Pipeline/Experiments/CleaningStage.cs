using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>Drops pairs by their text before the aligner sees them, and by their score after.</summary>
internal sealed class CleaningStage(Work work)
{
    public (Keyed<Corpus> Corpus, Rejection[][] Verdicts) ByText(Keyed<Corpus> corpus, CleaningOptions options)
    {
        Rejection[][] verdicts = Cleaning.Judge(corpus.Value, options, work);
        if (verdicts.All(shard => shard.All(verdict => verdict == Rejection.None)))
        {
            return (corpus, verdicts);
        }

        Corpus kept = corpus.Value.Blanking((shard, pair) => verdicts[shard][pair] != Rejection.None);
        return kept.Source.Counts.Sum() > 0
            ? (new(kept, Checkpoints.Key(corpus.Key, options with { MinScore = null })), verdicts)
            : throw new InputException("cleaning drops every pair. Loosen the settings under 'cleaning:'.");
    }

    public Keyed<AlignedCorpus> ByScore(Keyed<AlignedCorpus> aligned, Rejection[][] verdicts, CleaningOptions options) =>
        options.MinScore is double least
            ? new(
                aligned.Value with
                {
                    Links = work.Map([.. aligned.Value.Links.Zip(verdicts)], shard =>
                        Cleaning.DropLowScores(shard.First, shard.Second, least)
                    ),
                },
                Checkpoints.Key(aligned.Key, least)
            )
            : aligned;
}
