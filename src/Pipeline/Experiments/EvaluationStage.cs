using MtPrep.Alignment.Links;
using MtPrep.Core.Workers;
using MtPrep.Models.Reordering;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Pipeline;

/// <summary>What the models do to whole test pairs. Perplexities are for each source word; crossings are pairs of links.</summary>
internal sealed record PairScores(
    int Pairs,
    double? Perplexity,
    double? PlainPerplexity,
    long CrossingsBefore,
    long CrossingsAfter
);

internal sealed class EvaluationStage(Work work)
{
    /// <summary>This many, spread evenly, give the figures to three digits.</summary>
    private const int MostPairs = 20_000;

    public PairScores Run(RunData data, GrownModels grown)
    {
        AlignedPair[] sample = [.. data.TestPairs(every: (data.Census.TestPairs / MostPairs) + 1)];
        TranslationScorer? scorer =
            grown.WordSense is { } senses && data.Aligned.Aligner.Reverse is not null
                ? new(data.Aligned.Aligner, senses.Model)
                : null;
        var measured = work.Map(sample, pair =>
        {
            Reordered reordered = grown.Reordering?.Model.Reorder(Passage.Of(pair.Source).TaggedBy(data.Tagger)) ?? Reordered.Unchanged;
            int[] order = reordered.Permutation(pair.Source.Length);

            // The links of dropped words count on neither side, or dropping alone would pass for progress.
            return (
                Words: pair.Source.Length,
                Score: scorer?.Score(pair.Source.Words, pair.Target.Words) ?? default,
                Before: Crossings(Reordered.Follow(pair.Alignment.Links, [.. order.Order()])),
                After: Crossings(Reordered.Follow(pair.Alignment.Links, order))
            );
        });
        double? Perplexity(Func<TranslationScore, double> score) =>
            scorer is null || measured.Length == 0
                ? null
                : Math.Exp(-measured.Sum(pair => score(pair.Score)) / measured.Sum(pair => pair.Words));
        return new PairScores(
            sample.Length,
            Perplexity(score => score.WithContext),
            Perplexity(score => score.Plain),
            measured.Sum(pair => pair.Before),
            measured.Sum(pair => pair.After)
        );
    }

    private static long Crossings(Link[] links) =>
        links.Sum(a => (long)links.Count(b => a.Source < b.Source && a.Target > b.Target));
}
