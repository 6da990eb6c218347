using System.Text.Json.Nodes;
using MtPrep.Alignment.Links;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;

namespace MtPrep.Models.Reordering;

/// <summary>The first pattern's scores, the crossing links that all patterns leave, and then each pattern's scores.</summary>
internal static class ReorderingMetrics
{
    public static JsonObject Of(ReorderingModel model, ReorderingScores[] scores, TestSet test)
    {
        JsonObject byPattern = [];
        foreach ((PatternModel item, ReorderingScores ofItem) in model.Patterns.Zip(scores))
        {
            byPattern[item.Pattern.Text] = Of(item.Swap, ofItem);
        }

        (long Before, long After)[] crossings = test.Work.Map(test.Pairs, pair => CountCrossings(model, pair));
        JsonObject metrics = Of(model.Patterns[0].Swap, scores[0]);
        metrics["crossings"] = crossings.Sum(pair => pair.After);
        metrics["baseline_crossings"] = crossings.Sum(pair => pair.Before);
        metrics["patterns"] = byPattern;
        return metrics;
    }

    private static JsonObject Of(ContextModel model, ReorderingScores scores)
    {
        JsonObject metrics = Metrics.Of(model, scores.All);
        metrics["majority_outcome"] = OutcomeOf(scores.Majority);
        metrics["majority_accuracy"] = Metrics.Round(scores.Majority.Accuracy);
        metrics["left_out_phrases"] = scores.LeftOut;
        metrics["unseen_events"] = scores.Unseen.Events;
        metrics["unseen_accuracy"] = Metrics.Round(scores.Unseen.Accuracy);
        metrics["unseen_baseline_accuracy"] = Metrics.Round(scores.Unseen.BaselineAccuracy);
        metrics["unseen_majority_outcome"] = OutcomeOf(scores.UnseenMajority);
        metrics["unseen_majority_accuracy"] = Metrics.Round(scores.UnseenMajority.Accuracy);
        return metrics;
    }

    private static string OutcomeOf(MajorityBaseline baseline) => baseline.Swaps ? "swap" : "keep";

    /// <summary>The links of dropped words count on neither side, or dropping alone would pass for progress.</summary>
    private static (long Before, long After) CountCrossings(ReorderingModel model, AlignedPair pair)
    {
        int[] order = model.Reorder(pair.TaggedSource).Permutation(pair.Source.Length);
        return (Crossings(Reordered.Follow(pair.Links, [.. order.Order()])), Crossings(Reordered.Follow(pair.Links, order)));
    }

    private static long Crossings(Link[] links) =>
        links.Sum(a => (long)links.Count(b => a.Source < b.Source && a.Target > b.Target));
}
