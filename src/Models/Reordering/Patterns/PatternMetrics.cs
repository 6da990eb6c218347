using System.Text.Json.Nodes;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>The first pattern's scores, the word order that all patterns leave, and then each pattern's scores.</summary>
internal static class PatternMetrics
{
    public static JsonObject Of(PatternModel model, PatternScores[] scores, TestSet test)
    {
        JsonObject byPattern = [];
        foreach ((SwapModel item, PatternScores ofItem) in model.Patterns.Zip(scores))
        {
            byPattern[item.Pattern.Text] = Of(item.Swap, ofItem);
        }

        JsonObject metrics = Of(model.Patterns[0].Swap, scores[0]);
        OrderScores.Measure(model, test.Pairs, test.Work).AddTo(metrics);
        metrics["patterns"] = byPattern;
        return metrics;
    }

    private static JsonObject Of(ContextModel model, PatternScores scores)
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
}
