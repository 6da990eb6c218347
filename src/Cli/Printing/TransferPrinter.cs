using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Printing;
using MtPrep.Text.Unicode;

namespace MtPrep.Cli.Printing;

internal sealed partial record TransferPrinter : FormatOptions, IJobPrinter<TransferJob>
{
    public static void WriteJson(LineBuffer buffer, TaggedPair pair) =>
        buffer.AppendJson(json =>
        {
            var offsets = new CodePointIndex(pair.Text.Target);
            json.WriteString("source", pair.Text.Source);
            json.WriteString("target", pair.Text.Target);
            json.WriteString("tagged", pair.Carried.Tagged);
            json.WriteObjects("tags", pair.Carried.Tags, tag =>
            {
                json.WriteString("tag", tag.Written);
                json.WriteNumber("offset", offsets.CodePointsBefore(tag.Offset));
                json.WriteRounded("confidence", tag.Certainty.Confidence);
                json.WriteBoolean("guessed", tag.Certainty.IsGuessed);
            });
            if (pair.Problem is not null)
            {
                json.WriteString("error", pair.Problem);
            }

            json.WriteArray("lost", pair.Carried.Lost, json.WriteStringValue);
            json.WriteOrigin(pair.Text.Location);
        });

    public void Run(TransferJob job, Work work) => job.Run(Format == OutputFormat.Jsonl ? WriteJson : WritePlain, work);

    private static void WritePlain(LineBuffer buffer, TaggedPair pair) => buffer.Append(pair.Carried.Tagged).EndLine();
}
