using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Explaining;
using MtPrep.Models.WordSense;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Printing;

namespace MtPrep.Cli.Printing;

internal sealed partial record SensePrinter : ExplainingOptions, IJobPrinter<SenseJob>
{
    public void Run(SenseJob job, Work work) => job.Run(Write, work);

    private static string Describe(RankedWord use) =>
        $"{use.Model.Word}@{use.Position}: {string.Join(", ", use.Renderings.Select(Describe))}";

    private static string Describe(Rendering rendering) =>
        FormattableString.Invariant($"{rendering.Text} {rendering.Probability:0.000}");

    private static void WriteJson(LineBuffer buffer, SensedLine line, IEnumerable<Explanation>? explanations) =>
        buffer.AppendJson(json =>
        {
            json.WriteString("text", line.Sentence.Text);
            json.WriteTokens(line.Sentence);
            json.WriteObjects("senses", line.Uses, use =>
            {
                json.WriteString("word", use.Model.Word);
                json.WriteNumber("position", use.Position);
                json.WriteObjects("renderings", use.Renderings, rendering =>
                {
                    json.WriteString("text", rendering.Text);
                    json.WriteRounded("probability", rendering.Probability);
                });
            });
            if (explanations is not null)
            {
                ExplanationOutput.Write(json, explanations);
            }
        });

    private void Write(LineBuffer buffer, SensedLine line)
    {
        IEnumerable<Explanation>? explanations = Explain ? line.Uses.Select(use => use.Explain()) : null;
        if (Format == OutputFormat.Jsonl)
        {
            WriteJson(buffer, line, explanations);
        }
        else
        {
            buffer.Append(string.Join('\t', line.Uses.Select(Describe))).EndLine();
            ExplanationOutput.Write(buffer, explanations ?? []);
        }
    }
}
