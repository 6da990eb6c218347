using System.Globalization;
using System.Text.Json.Nodes;
using MtPrep.Core.Errors;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;

namespace MtPrep.Pipeline.Reporting;

/// <summary>One run of a sweep: its folder, the value of each swept key, and each compared metric.</summary>
internal sealed record ComparedRun(string Name, string[] Settings, string[] Metrics);

/// <summary>The runs of a sweep side by side.</summary>
internal sealed class Comparison(IReadOnlyList<string> sweptKeys, IEnumerable<IModelKind> kinds)
{
    private readonly string[] _metrics = [.. kinds.SelectMany(kind => kind.ComparedMetrics)];
    private readonly List<ComparedRun> _runs = [];

    public void Add(string name, IEnumerable<string> settings, JsonObject metrics) =>
        _runs.Add(
            new ComparedRun(name, [.. settings.Select(Excerpt.Printable)], [.. _metrics.Select(path => Find(metrics, path))])
        );

    public string ToTsv()
    {
        static string Line(string first, IEnumerable<string> rest) => string.Join('\t', rest.Prepend(first)) + "\n";
        IEnumerable<string> rows = _runs.Select(run => Line(run.Name, run.Settings.Concat(run.Metrics)));
        return Line("run", sweptKeys.Concat(_metrics)) + string.Concat(rows);
    }

    public string ToHtml()
    {
        static string InWords(string key) => key.Replace('.', ' ').Replace('_', ' ');
        static Html[] Row(ComparedRun run) =>
            [
                Html.Of($"""<a href="{run.Name}/{RunResult.ReportName}">{run.Name}</a>"""),
                .. run.Settings.Concat(run.Metrics).Select(cell => Html.Of($"{cell}")),
            ];

        Column[] columns =
        [
            Column.OfText("run"),
            .. sweptKeys.Select(InWords).Select(Column.OfText),
            .. _metrics.Select(InWords).Select(Column.OfNumbers),
        ];
        Html body = Html.Of(
            $"""
            <p>One row for each combination of settings. A run's name opens its own report.</p>
            {Figures.Table("runs", columns, _runs.Select(Row), isSearchable: true)}
            """
        );
        return HtmlPage.Format("MtPrep sweep", body);
    }

    /// <summary>Empty if the run has no such metric.</summary>
    private static string Find(JsonObject metrics, string path)
    {
        JsonNode? value = path.Split('.').Aggregate((JsonNode?)metrics, (section, key) => section?[key]);
        return value is null
            ? ""
            : double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture).ToString("0.####", CultureInfo.InvariantCulture);
    }
}
