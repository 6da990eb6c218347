using MtPrep.Alignment;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Learning;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>The merge after aligning: drops pairs by their score, sets repeats aside, draws lots and counts it all.</summary>
internal sealed class FateStage(Work work, ShardFolder folder)
{
    /// <summary>
    /// A pair with no links is not used: every gap would pass for a rift, and every word for untranslated. Nor is a repeat: it is no
    /// new evidence, and a formula said a thousand times would decide both the features and the scores.
    /// </summary>
    public (Keyed<AlignedShards> Shards, Census Census) Run(Keyed<AlignedCorpus> aligned, ExperimentConfig config)
    {
        (Corpus corpus, var census) = (aligned.Value.Corpus, new Census());
        IEnumerable<JudgedPair> pairs = Judge(aligned.Value, config.Cleaning.MinScore);
        ProgressCounter step = work.Begin("drawing lots", "pairs", corpus.PairCount);
        PairSet repeats = Repeats.Find(
            pairs.Select(pair => pair.HasLinks ? pair.Words.Hash : (ulong?)null),
            corpus.PairCount,
            folder,
            work
        );
        Fate Decide(long number, JudgedPair pair)
        {
            var lot = Lot.From(pair.Words.Hash, config.Evaluation.HeldOut, config.Evaluation.Test);
            var fate = new Fate(pair.Verdict, IsUsed: pair.HasLinks && !repeats.Contains(number), lot);
            census.Count(number, fate, AlignmentModel.Fits(pair.Words.SourceWords, pair.Words.TargetWords), pair.Links.Score);
            work.Cancellation.ThrowIfCancellationRequested();
            return fate;
        }

        string key = Checkpoints.Key(aligned.Key, config.Cleaning.MinScore, config.Evaluation);
        ShardFiles fates = folder.FilesOf("fates", key, corpus.Layout);
        fates.Write(corpus.Layout, pairs.Numbered().Select(pair => Decide(pair.Number, pair.Item)));
        step.Advance(corpus.PairCount);
        step.Finish();
        return (new(new AlignedShards(corpus.Text, aligned.Value.Links, fates), key), census);
    }

    private static IEnumerable<JudgedPair> Judge(AlignedCorpus aligned, double? minScore) =>
        aligned
            .Corpus.Summaries.Zip(
                aligned.Links.Values<LinkSummary>(BlockLinks.SummariesLabel),
                aligned.Corpus.Verdicts?.Values<Rejection>(label: 0)
                    ?? Enumerable.InfiniteSequence(0, 0).Select(_ => Rejection.None)
            )
            .Select(pair => new JudgedPair(
                pair.First,
                pair.Second,
                pair.Third == Rejection.None && pair.Second.Score < minScore ? Rejection.LowScore : pair.Third
            ));

    private readonly record struct JudgedPair(PairSummary Words, LinkSummary Links, Rejection Verdict)
    {
        public bool HasLinks => Links.Links > 0 && Verdict == Rejection.None;
    }
}
