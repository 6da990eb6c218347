using System.ComponentModel;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Sentences;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Where paragraphs are, and how to read them.</summary>
internal sealed partial record ParagraphOptions : EncodingOptions
{
    [Description("Files or globs of text, one paragraph a line; standard input by default.")]
    [FilePath]
    public IReadOnlyList<string> Input { get; init; } = [InputFile.StandardInput];
}

/// <summary>Divides paragraphs into sentences.</summary>
internal sealed partial record SentencesJob : PrintingJob
{
    public ParagraphOptions Text { get; init; } = new();

    public void Run(Printer<SplitParagraph> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        IEnumerable<string> paragraphs = CorpusReaders.Lines(Text.Input, Text.Encoding, work.Monitor).Select(line => line.Text);

        // Each paragraph depends on those before it, so one thread splits while another reads.
        new BatchLoop<SplitParagraph>("splitting", "lines", work with { Threads = 1 })
            .Printing(outputs[Output], print)
            .Run(paragraphs, SentenceSplitter.ForStream());
        outputs.Commit();
    }
}
