using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Models.Context.Drawing;
using MtPrep.Pipeline.Checking;

namespace MtPrep.Pipeline.Reporting;

/// <summary>
/// A page of checked pairs for a reviewer. The pairs are in it as JSON, and its script draws only the rows that are shown.
/// </summary>
internal sealed class FindingsPage
{
    /// <summary>More would fill the memory, here and in the browser.</summary>
    public const int MostPairs = 50_000;

    /// <summary>This encoder escapes <c>&lt;</c>, so no text can end the element that holds it.</summary>
    private static readonly JsonWriterOptions InScript = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <summary>The worst pairs so far. The first to go is the best of those with no findings.</summary>
    private readonly PriorityQueue<CheckedText, (bool HasFindings, double Badness, long Earliness)> _worst = new();

    public void Add(CheckedText pair)
    {
        _worst.Enqueue(pair, (pair.Findings is not [], -pair.Score, -pair.Number));
        if (_worst.Count > MostPairs)
        {
            _worst.Dequeue();
        }
    }

    public void WriteTo(OutputFile file, string corpus, FindingTally tally)
    {
        file.Write(Start(corpus, tally).ToString());
        IEnumerable<CheckedText> pairs = _worst.UnorderedItems.Select(item => item.Element).OrderBy(pair => pair.Number);
        foreach ((int index, CheckedText pair) in pairs.Index())
        {
            file.Write(index == 0 ? "\n" : ",\n");
            file.Write(JsonOf(pair));
        }

        file.Write($"]</script><script>{Html.Embedded(typeof(FindingsPage), "findings.js")}</script></body></html>");
    }

    /// <summary>Offsets are in UTF-16 units, as JavaScript counts.</summary>
    private static ReadOnlyMemory<byte> JsonOf(CheckedText pair)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes, InScript);
        json.WriteStartObject();
        json.WriteNumber("number", pair.Number);
        json.WriteOrigin(pair.Text.Location);
        json.WriteRounded("score", pair.Score);
        json.WriteString("source", pair.Text.Source);
        json.WriteString("target", pair.Text.Target);
        json.WriteObjects("findings", pair.Findings, it => json.WriteFinding(it, it.Range.Start, it.Range.End));
        json.WriteEndObject();
        json.Flush();
        return bytes.WrittenMemory;
    }

    private static Html Heading(string key, string label) => Html.Of($"""<th data-key="{key}"><button>{label}</button></th>""");

    private Html Start(string corpus, FindingTally tally) =>
        Html.Of(
            $"""
            {HtmlPage.Start($"Findings in {Path.GetFileName(corpus)}")}
            <p>{tally.Summary} {(tally.Pairs > _worst.Count ? $"The page holds the worst {MostPairs}." : "")}</p>
            {tally.LeftOut.Select(warning => Html.Of($"<p><b>Warning:</b> {warning}</p>"))}
            <noscript><p>This page needs JavaScript to show the pairs.</p></noscript>
            <div class="filters"><label>Show <select id="kind"></select></label>
            <label>Search <input id="search" type="search" dir="auto" aria-keyshortcuts="/"></label>
            <output id="count"></output></div>
            <table class="findings"><thead><tr>{Heading("number", "Pair")}{Heading("score", "Score")}{Heading("source", "Source")}
            {Heading("target", "Target")}{Heading("kinds", "Findings")}</tr></thead><tbody></tbody></table>
            <p><button id="more" hidden>Show more</button></p></main><script id="pairs" type="application/json">[
            """
        );
}
