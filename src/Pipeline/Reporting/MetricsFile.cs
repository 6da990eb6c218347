using System.Text.Json.Nodes;
using MtPrep.Core.Options;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Pipeline.Reporting;

/// <summary>
/// <c>metrics.json</c>: the corpus's counts and the links' origin, then what each model adds. It has no timing, so it is
/// reproducible.
/// </summary>
internal static class MetricsFile
{
    public static JsonObject Measure(SplitCorpus data, IEnumerable<IGrownModel> models, TestSet test, LinkOrigin links)
    {
        JsonObject rejected = [];
        foreach ((CleaningVerdict reason, long pairs) in data.Statistics.Rejected)
        {
            rejected[InvariantText.Of(reason)] = pairs;
        }

        var metrics = new JsonObject
        {
            ["corpus"] = new JsonObject
            {
                ["pairs"] = data.Corpus.PairCount,
                ["kept_pairs"] = data.Statistics.Kept,
                ["rejected_pairs"] = rejected,
                ["unusable_pairs"] = data.Statistics.Unusable,
                ["test_pairs"] = data.Statistics.TestPairs,
            },
            ["reference_links"] = links.Name,
        };
        if (data.Aligner.LinkModel?.Validation is { } gold)
        {
            metrics["link_model"] = new JsonObject
            {
                ["gold_pairs"] = gold.GoldPairs,
                ["aer_without"] = Math.Round(gold.AerWithout, 4),
                ["aer_with"] = Math.Round(gold.AerWith, 4),
            };
        }

        foreach (IGrownModel model in models)
        {
            model.AddMetrics(metrics, test);
        }

        return metrics;
    }
}
