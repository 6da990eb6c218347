using System.ComponentModel;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Printing;

namespace MtPrep.Cli.Printing;

internal sealed partial record SplitPrinter : FormatOptions, IJobPrinter<SplitJob>
{
    [Description("Add ' ||| ' and the number of the pair, from 1, that each part came from.")]
    public bool Numbers { get; init; }

    public void Run(SplitJob job, Work work) => job.Run(Format == OutputFormat.Jsonl ? WriteJson : WritePlain, work);

    private static void WriteJson(LineBuffer buffer, SplitPart split) =>
        buffer.AppendJson(json =>
        {
            (PairCut start, PairCut end) = split.Part;
            json.WriteNumber("pair", split.Pair.Number);
            json.WriteString("source", split.Source);
            json.WriteString("target", split.Target);
            json.WriteArray("source_span", [start.Source, end.Source], json.WriteNumberValue);
            json.WriteArray("target_span", [start.Target, end.Target], json.WriteNumberValue);
            json.WriteOrigin(split.Pair.Location);
        });

    private void WritePlain(LineBuffer buffer, SplitPart split) =>
        buffer
            .AppendPair(new TextPair(split.Source, split.Target, split.Pair.Location), "Use --format jsonl.")
            .Append(Numbers ? $" ||| {split.Pair.Number}" : "")
            .EndLine();
}
