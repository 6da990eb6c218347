using System.ComponentModel;
using System.Text.Json;
using MtPrep.Checks.Findings;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Checking;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Printing;
using MtPrep.Text.Unicode;

namespace MtPrep.Cli.Printing;

internal sealed partial record CheckPrinter : OptionSet, IJobPrinter<CheckJob>
{
    [Description("A line for each finding and then the counts, or JSON Lines with every pair's score and findings.")]
    public OutputFormat Format { get; init; } = OutputFormat.Plain;

    [Description("Exit with code 4 if there is any finding, once every output is written.")]
    public bool Strict { get; init; }

    public void Run(CheckJob job, Work work)
    {
        bool isPlain = Format == OutputFormat.Plain;
        FindingTally tally = isPlain ? job.Run(WriteFindings, Counts, work) : job.Run(WriteJson, _ => "", work);
        if (Strict && tally.PairsWithFindings > 0)
        {
            throw new FindingsException(tally.Summary);
        }

        if (!isPlain)
        {
            work.Monitor.Note(tally.Summary);
        }
    }

    private static void WriteFindings(LineBuffer lines, CheckedText pair)
    {
        foreach (Finding finding in pair.Findings)
        {
            string line = $"{pair.Text.Location}: {InvariantText.Of(finding.Kind)}: {finding.Message}";
            lines.Append(Excerpt.Printable(line)).EndLine();
        }
    }

    private static string Counts(FindingTally tally) =>
        (tally.PairsWithFindings > 0 ? "\n" : "")
        + $"{tally.Summary}\n"
        + string.Concat(tally.ByKind.Select(count => $"{count.Value,8} {InvariantText.Of(count.Key)}\n"));

    private static void WriteJson(LineBuffer lines, CheckedText pair) =>
        lines.AppendJson(json =>
        {
            json.WriteNumber("pair", pair.Number);
            json.WriteString("source", pair.Text.Source);
            json.WriteString("target", pair.Text.Target);
            json.WriteRounded("score", pair.Score);
            json.WriteObjects("findings", pair.Findings, finding => Write(json, finding, pair.TextOf(finding.Side)));
            json.WriteOrigin(pair.Text.Location);
        });

    private static void Write(Utf8JsonWriter json, Finding finding, string text)
    {
        var index = new CodePointIndex(text);
        json.WriteFinding(finding, index.CodePointsBefore(finding.Range.Start), index.CodePointsBefore(finding.Range.End));
    }
}
