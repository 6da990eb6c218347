using System.Globalization;
using System.Text.Json.Nodes;
using MtPrep.Core.Errors;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;

namespace MtPrep.Pipeline.Reporting;

/// <summary>One run of a sweep: its folder, the value of each swept key, and each compared metric.</summary>
internal sealed record ComparedRun(string Name, string[] Settings, Dictionary<string, string> Metrics)
{
    public IEnumerable<string> Cells(string[] metrics) => Settings.Concat(metrics.Select(path => Metrics[path]));
}

/// <summary>The runs of a sweep side by side.</summary>
internal sealed class Comparison(IReadOnlyList<string> sweptKeys, IEnumerable<IModelKind> kinds)
{
    private readonly string[] _metrics = ComparedColumns.Of(kinds);
    private readonly List<ComparedRun> _runs = [];

    public void Add(string name, IEnumerable<string> settings, JsonObject metrics)
    {
        Dictionary<string, string> values = _metrics.ToDictionary(path => path, path => Find(metrics, path));
        _runs.Add(new ComparedRun(name, [.. settings.Select(Excerpt.Printable)], values));
    }

    public string ToTsv()
    {
        static string Line(string first, IEnumerable<string> rest) => string.Join('\t', rest.Prepend(first)) + "\n";
        IEnumerable<string> rows = _runs.Select(run => Line(run.Name, run.Cells(_metrics)));
        return Line("run", sweptKeys.Concat(_metrics)) + string.Concat(rows);
    }

    public string ToHtml()
    {
        string[] shown = [.. _metrics.Where(path => path != ComparedColumns.Misnamed)];
        static string InWords(string key) => key.Replace('.', ' ').Replace('_', ' ');
        Html[] Row(ComparedRun run) =>
            [
                Html.Of($"""<a href="{run.Name}/{RunResult.ReportName}">{run.Name}</a>"""),
                .. run.Cells(shown).Select(cell => Html.Of($"{cell}")),
            ];

        Column[] columns =
        [
            Column.OfText("run"),
            .. sweptKeys.Select(InWords).Select(Column.OfText),
            .. shown.Select(InWords).Select(Column.OfNumbers),
        ];
        Html body = Html.Of(
            $"""
            <p>One row for each combination of settings. A run's name opens its own report.
            Each run's figures rest on its own automatic or imported links, which differ if the alignment is swept.</p>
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
