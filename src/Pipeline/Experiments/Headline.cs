using MtPrep.Models.Context.Learning;

namespace MtPrep.Pipeline;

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
    /// <summary>The paper's word stands for the word-sense models if it is among them; otherwise the commonest does.</summary>
    public static IEnumerable<Headline> Of(GrownModels grown)
    {
        if (grown.WordSense is var (senses, senseScores))
        {
            int word = Math.Max(senses.Words.ToList().FindIndex(model => model.Word == "in"), 0);
            yield return Accuracy(
                $"word sense \"{senses.Words[word].Word}\"",
                senses.Words[word].Senses,
                senseScores[word],
                "commonest rendering"
            );
        }

        if (grown.Reordering is var (reordering, patternScores))
        {
            foreach (var (item, scores) in reordering.Patterns.Zip(patternScores))
            {
                yield return Accuracy($"reordering {item.Pattern.Text}", item.Swap, scores.All, "never swapping");
            }
        }

        if (grown.Segmentation is var (segmentation, cuts))
        {
            string baseline = $"a cut every {segmentation.Limits.MaxWords} words";
            yield return new Headline(
                "segmentation",
                "safe cuts",
                cuts.SafeCuts,
                baseline,
                cuts.BaselineSafeCuts,
                segmentation.Rift.FeatureCount,
                cuts.Cuts
            );
        }
    }

    private static Headline Accuracy(string name, ContextModel model, ContextScores scores, string baseline) =>
        new(name, "accuracy", scores.Accuracy, baseline, scores.BaselineAccuracy, model.FeatureCount, scores.Events);
}
