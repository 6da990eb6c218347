using System.Text.Json.Nodes;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Kinds;

/// <summary>What the kinds have in common in <c>metrics.json</c>: shares from 0 to 1, and bits an event.</summary>
internal static class Metrics
{
    public static JsonObject Of(ContextModel model, ContextScores scores) =>
        new()
        {
            ["accuracy"] = Round(scores.Accuracy),
            ["baseline_accuracy"] = Round(scores.BaselineAccuracy),
            ["bits"] = Round(scores.Bits),
            ["baseline_bits"] = Round(scores.BaselineBits),
            ["held_out_bits"] = Round(model.HeldOutBits),
            ["features"] = model.FeatureCount,
            ["test_events"] = scores.Events,
        };

    public static double Round(double value) => Math.Round(value, 6);

    /// <summary>Null for a figure that had no events to be measured on.</summary>
    public static double? Round(double? value) => value is null ? null : Round(value.Value);
}
