using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Kinds;

/// <summary>
/// One model against its baseline, by the share of test cases that each gets right. The summary and the report show the
/// <paramref name="Note"/> below the figures: a short line with what else a reader needs to judge them.
/// </summary>
internal sealed record Headline(
    string Model,
    string Measure,
    double Score,
    string Baseline,
    double BaselineScore,
    int Features,
    int Cases,
    string? Note = null
)
{
    public static Headline OfAccuracy(string name, ContextModel model, ContextScores scores, string baseline) =>
        new(name, "accuracy", scores.Accuracy, baseline, scores.BaselineAccuracy, model.FeatureCount, scores.Events);
}
