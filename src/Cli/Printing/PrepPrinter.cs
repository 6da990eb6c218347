using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Explaining;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Printing;

namespace MtPrep.Cli.Printing;

/// <summary>What <c>prep</c>, <c>segment</c> and <c>reorder</c> print.</summary>
internal sealed partial record PrepPrinter : ExplainingOptions, IJobPrinter<PreparingJob>
{
    public void Run(PreparingJob job, Work work) => job.Run(Write, work);

    private static void WriteJson(LineBuffer buffer, Preparation prepared, IEnumerable<Explanation>? explanations) =>
        buffer.AppendJson(json =>
        {
            json.WriteString("text", prepared.Sentence.Text);
            json.WriteArray("segments", prepared.Segments, json.WriteStringValue);
            json.WriteTokens(prepared.Sentence);
            json.WriteArray("tags", prepared.Passage.Tags ?? [], json.WriteStringValue);
            json.WriteArray("cuts", prepared.Cuts, json.WriteNumberValue);
            json.WriteRounded("rift_probabilities", prepared.Gaps.Rift.Skip(1));
            json.WriteRounded("dependence_probabilities", prepared.Gaps.Dependent.Skip(1));
            json.WriteArray("permutation", prepared.Permutation, json.WriteNumberValue);
            json.WriteObjects("phrases", prepared.Reordered.Candidates, phrase =>
            {
                json.WriteNumber("start", phrase.First);
                if (phrase.Split is int split)
                {
                    json.WriteNumber("split", split);
                }

                json.WriteNumber("end", phrase.Last + 1);
                json.WriteRounded("probability", phrase.Probability);
                json.WriteBoolean("swapped", phrase.Swapped);
            });
            if (explanations is not null)
            {
                ExplanationOutput.Write(json, explanations);
            }
        });

    private void Write(LineBuffer buffer, PreparedLine line)
    {
        IEnumerable<Explanation>? explanations = Explain ? line.Preparer.Explain(line.Prepared) : null;
        if (Format == OutputFormat.Jsonl)
        {
            WriteJson(buffer, line.Prepared, explanations);
        }
        else
        {
            buffer.Append(line.Prepared.ToString()).EndLine();
            ExplanationOutput.Write(buffer, explanations ?? []);
        }
    }
}
