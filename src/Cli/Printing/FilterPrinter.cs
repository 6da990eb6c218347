using System.ComponentModel;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Keeping;
using MtPrep.Pipeline.Printing;

namespace MtPrep.Cli.Printing;

internal sealed partial record FilterPrinter : FormatOptions, IJobPrinter<FilterJob>
{
    [Description("Print each pair's score, which is higher for a better pair, in place of the kept pairs.")]
    public bool Scores { get; init; }

    private Printer<JudgedText>? Report => Format == OutputFormat.Jsonl ? WriteJson : Scores ? WriteScore : null;

    public void Run(FilterJob job, Work work) => (job with { Report = Report }).Run(work);

    private static void WriteScore(LineBuffer buffer, JudgedText pair) => buffer.Append(pair.Result.Score, "0.0000").EndLine();

    private static void WriteJson(LineBuffer buffer, JudgedText pair) =>
        buffer.AppendJson(json =>
        {
            json.WriteNumber("pair", pair.Number);
            json.WriteString("source", pair.Text.Source);
            json.WriteString("target", pair.Text.Target);
            json.WriteRounded("score", pair.Result.Score);
            json.WriteBoolean("kept", pair.Result.IsKept);
            json.WriteString("reason", pair.Result.Reason);
            json.WriteOrigin(pair.Text.Location);
        });
}
