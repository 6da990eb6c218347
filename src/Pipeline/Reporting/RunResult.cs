using System.Text.Json.Nodes;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Loading;

namespace MtPrep.Pipeline.Reporting;

/// <summary>All that one run learned and measured.</summary>
internal sealed record RunResult(
    SplitCorpus Data,
    IReadOnlyList<IGrownModel> Models,
    LoadedModel Model,
    Preparer Preparer,
    TestSet Test,
    JsonObject Metrics,
    LinkOrigin Links
)
{
    public const string ConfigName = "config.yaml";
    public const string MetricsName = "metrics.json";
    public const string ModelName = "model.mtprep";
    public const string ReportName = "report.html";

    /// <summary>Imported links have no scores.</summary>
    public bool HasScores => Links == LinkOrigin.Automatic;

    public IEnumerable<Headline> Headlines => Models.SelectMany(model => model.Headlines);
}
