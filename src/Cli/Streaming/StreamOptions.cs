using System.ComponentModel;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Cli.Streaming;

internal enum OutputFormat
{
    Plain,
    Jsonl,
}

internal record FormatOptions : OptionSet
{
    [Description("Plain lines, or JSON Lines with tokens, offsets and probabilities.")]
    public OutputFormat Format { get; init; } = OutputFormat.Plain;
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

    internal IRecordReader<TextLine> OpenLines(IMonitor monitor) => Open(lines => new TextLineReader(lines), monitor);
}
