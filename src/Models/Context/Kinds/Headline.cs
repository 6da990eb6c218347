using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Kinds;

/// <summary>One model against its baseline, by the share of test cases that each gets right.</summary>
internal sealed record Headline(
    string Model,
    string Measure,
    double Score,
    string Baseline,
    double BaselineScore,
    int Features,
    int Cases
)
{
    public static Headline OfAccuracy(string name, ContextModel model, ContextScores scores, string baseline) =>
        new(name, "accuracy", scores.Accuracy, baseline, scores.BaselineAccuracy, model.FeatureCount, scores.Events);
}
