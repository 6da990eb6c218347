using System.ComponentModel;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Printing;
using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;
using MtPrep.Text.Unicode;

namespace MtPrep.Cli.Printing;

internal sealed partial record SentencesPrinter : OptionSet, IJobPrinter<SentencesJob>
{
    [Description("A line for each sentence, or JSON Lines with each paragraph's sentences and their offsets.")]
    public OutputFormat Format { get; init; } = OutputFormat.Plain;

    public void Run(SentencesJob job, Work work) => job.Run(Format == OutputFormat.Jsonl ? WriteJson : WritePlain, work);

    /// <summary>A blank line is answered with one.</summary>
    private static void WritePlain(LineBuffer buffer, SplitParagraph paragraph)
    {
        foreach ((int index, Token sentence) in paragraph.Sentences.Index())
        {
            buffer.Separate(index, '\n').Append(sentence.In(paragraph.Text));
        }

        buffer.EndLine();
    }

    private static void WriteJson(LineBuffer buffer, SplitParagraph paragraph) =>
        buffer.AppendJson(json =>
        {
            (string text, Token[] sentences) = paragraph;
            var index = new CodePointIndex(text);
            json.WriteString("text", text);
            json.WriteArray("sentences", sentences, sentence => json.WriteStringValue(sentence.In(text)));
            json.WritePairs(
                "offsets",
                sentences.Select(sentence => (index.CodePointsBefore(sentence.Start), index.CodePointsBefore(sentence.End)))
            );
        });
}
