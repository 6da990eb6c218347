using System.Net;

namespace MtPrep.Pipeline;

/// <summary><c>report.html</c>: each model against its baseline.</summary>
internal static class HtmlReport
{
    public static string Render(RunResult result) =>
        "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>MtPrep report</title><h1>MtPrep report</h1>\n" +
        "<table><tr><th>Model<th>Measure<th>Score<th>Baseline<th>Features\n" +
        string.Concat(Headline.Of(result.Grown).Select(line => FormattableString.Invariant(
            $"<tr><td>{WebUtility.HtmlEncode(line.Model)}<td>{line.Measure}<td>{line.Score:P1}<td>{line.BaselineScore:P1}, {line.Baseline}<td>{line.Features}\n"))) +
        "</table></html>\n";
}
