using System.Globalization;
using System.Text.Json.Nodes;
using MtPrep.Core.Errors;

namespace MtPrep.Pipeline;

/// <summary>The runs of a sweep side by side: a row for each, with its settings and its main metrics.</summary>
internal sealed class Comparison(IReadOnlyList<string> sweptKeys)
{
    private static readonly string[] Measures =
    [
        "translation.perplexity",
        "translation.word_sense_accuracy",
        "translation.word_sense_bits",
        "reordering.accuracy",
        "reordering.bits",
        "reordering.held_out_bits",
        "reordering.features",
        "segmentation.safe_cuts",
        "segmentation.cuts",
        "segmentation.bits",
        "segmentation.held_out_bits",
        "segmentation.features",
    ];

    public string[] Header => ["run", .. sweptKeys, .. Measures];

    public int SettingCount => sweptKeys.Count;

    public List<string[]> Rows { get; } = [];

    public void Add(string name, IEnumerable<string> values, RunResult result)
    {
        JsonObject metrics = Metrics.Of(result);
        Rows.Add([
            name,
            .. values.Select(Excerpt.Printable),
            .. Measures.Select(measure => measure.Split('.')).Select(path => Format(metrics[path[0]]?[path[1]])),
        ]);
    }

    public string ToTsv() => string.Concat(Rows.Prepend(Header).Select(row => string.Join('\t', row) + "\n"));

    private static string Format(JsonNode? value) =>
        value is null
            ? ""
            : double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture).ToString("0.####", CultureInfo.InvariantCulture);
}
