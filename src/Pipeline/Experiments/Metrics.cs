using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using MtPrep.Core.Options;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Reordering;

namespace MtPrep.Pipeline;

/// <summary>
/// <c>metrics.json</c>: shares from 0 to 1 and bits an event, on test pairs. It holds no timing, so it is reproducible.
/// </summary>
internal static class Metrics
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Format(RunResult result) => Of(result).ToJsonString(Layout) + "\n";

    public static JsonObject Of(RunResult result)
    {
        RunData data = result.Data;
        var metrics = new JsonObject
        {
            ["corpus"] = new JsonObject
            {
                ["pairs"] = data.Corpus.PairCount,
                ["kept_pairs"] = data.Census.Kept,
                ["rejected_pairs"] = new JsonObject(
                    data.Census.Rejected.Select(count =>
                        KeyValuePair.Create(Setting.Format(count.Reason), (JsonNode?)count.Pairs)
                    )
                ),
                ["unusable_pairs"] = data.Census.Unusable,
                ["test_pairs"] = data.Census.TestPairs,
            },
        };
        if (result.Grown.WordSense is var (senses, senseScores))
        {
            metrics["word_sense"] = new JsonObject(
                senses.Words.Zip(senseScores, (word, scores) =>
                    KeyValuePair.Create(word.Word, (JsonNode?)Of(word.Senses, scores))
                )
            );
            double Mean(Func<ContextScores, double> measure) =>
                Round(senseScores.Sum(word => word.Events * measure(word)) / senseScores.Sum(word => word.Events));
            metrics["translation"] = new JsonObject
            {
                ["perplexity"] = result.Pairs.Perplexity is double perplexity ? Round(perplexity) : null,
                ["baseline_perplexity"] = result.Pairs.PlainPerplexity is double plain ? Round(plain) : null,
                ["word_sense_accuracy"] = Mean(word => word.Accuracy),
                ["word_sense_baseline_accuracy"] = Mean(word => word.BaselineAccuracy),
                ["word_sense_bits"] = Mean(word => word.Bits),
                ["word_sense_baseline_bits"] = Mean(word => word.BaselineBits),
            };
        }

        if (result.Grown.Reordering is var (reordering, patternScores))
        {
            JsonObject first = Of(reordering.Patterns[0].Swap, patternScores[0]);
            (first["crossings"], first["baseline_crossings"]) = (result.Pairs.CrossingsAfter, result.Pairs.CrossingsBefore);
            first["patterns"] = new JsonObject(
                reordering.Patterns.Zip(patternScores, (item, scores) =>
                    KeyValuePair.Create(item.Pattern.Text, (JsonNode?)Of(item.Swap, scores))
                )
            );
            metrics["reordering"] = first;
        }

        if (result.Grown.Segmentation is var (segmentation, cuts))
        {
            JsonObject gaps = Of(segmentation.Rift, cuts.Gaps);
            (gaps["cuts"], gaps["safe_cuts"], gaps["baseline_safe_cuts"]) = (
                cuts.Cuts,
                Round(cuts.SafeCuts),
                Round(cuts.BaselineSafeCuts)
            );
            metrics["segmentation"] = gaps;
        }

        return metrics;
    }

    private static JsonObject Of(ContextModel model, ReorderingScores scores)
    {
        JsonObject all = Of(model, scores.All);
        (all["unseen_events"], all["unseen_accuracy"], all["unseen_baseline_accuracy"]) = (
            scores.Unseen.Events,
            Round(scores.Unseen.Accuracy),
            Round(scores.Unseen.BaselineAccuracy)
        );
        return all;
    }

    private static JsonObject Of(ContextModel model, ContextScores scores) =>
        new()
        {
            ["accuracy"] = Round(scores.Accuracy),
            ["baseline_accuracy"] = Round(scores.BaselineAccuracy),
            ["bits"] = Round(scores.Bits),
            ["baseline_bits"] = Round(scores.BaselineBits),
            ["held_out_bits"] = Round(model.History.Steps[model.History.BestStep].HeldOutBits),
            ["features"] = model.FeatureCount,
            ["test_events"] = scores.Events,
        };

    private static double Round(double value) => Math.Round(value, 6);
}
