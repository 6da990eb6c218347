using System.ComponentModel;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

internal enum OutputFormat
{
    Plain,
    Jsonl,
}

/// <summary>Where text in one language is, and how to read it.</summary>
internal sealed record TextOptions : EncodingOptions
{
    [Description("Files or globs of text, one sentence a line; standard input by default.")]
    [FilePath]
    public IReadOnlyList<string> Input { get; init; } = [InputFile.StandardInput];

    [Description("The text is already tokenised: split it on white space only.")]
    public bool Tokenized { get; init; }

    internal IRecordReader<T> Open<T>(Func<LineReader, IRecordReader<T>> read, IMonitor monitor) =>
        new ChainedReader<T>(InputFile.Expand(Input).Select(path => read(LineReader.Open(path, monitor, Encoding))));
}

/// <summary>Turns records into lines of output on all threads, in order, answering as soon as the input pauses.</summary>
internal static class Filter
{
    public const int BatchSize = 256;

    public static void Run<T>(IRecordReader<T> reader, string? outputPath, Action<LineBuffer, T> answer, string step, Work work)
    {
        using var output = OutputFile.Create(outputPath);
        ProgressCounter progress = work.Begin(step, "lines");
        Stages.Run(
            reader.Batches(BatchSize, interactive: true),
            batch => (batch.Count, Lines: LineBuffer.Of(batch, answer)),
            batch =>
            {
                output.Write(batch.Lines.Bytes);
                progress.Advance(batch.Count);
            },
            work
        );
        output.Commit();
        progress.Finish();
    }

    public static void Run(TextOptions text, string? outputPath, Action<LineBuffer, Sentence> answer, string step, Work work)
    {
        using IRecordReader<TextLine> reader = text.Open(lines => new TextLineReader(lines), work.Monitor);
        Run(
            reader,
            outputPath,
            (buffer, line) => answer(buffer, Sentence.Parse(NaaclSentences.Unwrap(line.Text).Text, text.Tokenized)),
            step,
            work
        );
    }
}
