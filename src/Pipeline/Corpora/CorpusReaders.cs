using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;

namespace MtPrep.Pipeline;

/// <summary>Opens the corpus that the options name.</summary>
internal static class CorpusReaders
{
    public static IRecordReader<TextPair> Open(CorpusOptions options, IMonitor monitor, CorpusExtensions? extensions = null)
    {
        extensions ??= CorpusExtensions.None;
        IRecordReader<TextPair> reader = options is ExperimentCorpus { Builtin: { } builtin, NamesFiles: false }
            ? OpenBuiltIn(builtin, monitor)
            : new ChainedReader<TextPair>(OpenFiles(options, extensions, monitor));
        return new SequenceReader<TextPair>(
            (options.Limit is int limit ? reader.Records().Take(limit) : reader.Records()).Select(extensions.Process),
            reader
        );
    }

    /// <summary>Files of one side pair up with the other side's in order, so each is checked against its own partner.</summary>
    private static IEnumerable<IRecordReader<TextPair>> OpenFiles(
        CorpusOptions options,
        CorpusExtensions extensions,
        IMonitor monitor
    )
    {
        (string[] sources, string[] targets) = (InputFile.Expand(options.Source), InputFile.Expand(options.Target));
        return sources.Length != targets.Length
                ? throw new InputException(
                    $"{options.Name}: {sources.Length} source files and {targets.Length} target files. Give each its partner."
                )
            : sources.Length > 0
                ? sources.Zip(targets, (source, target) => TwoFileReader.Open(source, target, monitor, options.Encoding))
            : InputFile
                .Expand(options.Input.DefaultIfEmpty(InputFile.StandardInput))
                .Select(path =>
                    extensions.Open(path) ?? PairFile.Read(InputFile.OpenText(path, monitor, options.Encoding), options, monitor)
                );
    }

    private static IRecordReader<TextPair> OpenBuiltIn(BuiltInCorpus builtin, IMonitor monitor)
    {
        if (builtin == BuiltInCorpus.Sdk)
        {
            if (SdkMessages.Read(SdkMessages.DotnetRoot) is { Count: > 0 } messages)
            {
                monitor.Note($"Reading {messages.Count} French and English messages from the .NET SDK.");
                return new SequenceReader<TextPair>(messages);
            }

            monitor.Warn("no .NET SDK with French messages was found, so the small model-written sample is used instead.");
        }

        return new TripleBarReader(LineReader.Over(Resources.Open("sample.fr-en.txt"), "sample"));
    }
}
