using System.Text.Json.Nodes;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Pipeline.Reporting;

/// <summary>All that one run learned and measured. Imported links have no scores.</summary>
internal sealed record RunResult(
    SplitCorpus Data,
    IReadOnlyList<IGrownModel> Models,
    Preparer Preparer,
    TestSet Test,
    JsonObject Metrics,
    bool HasScores
)
{
    public const string ModelName = "model.mtprep";
    public const string ReportName = "report.html";

    public IEnumerable<Headline> Headlines => Models.SelectMany(model => model.Headlines);
}
