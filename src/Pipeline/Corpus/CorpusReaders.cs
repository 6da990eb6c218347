using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;
using MtPrep.Text.Records;

namespace MtPrep.Pipeline.Corpus;

/// <summary>Opens the corpus that the options name.</summary>
internal static class CorpusReaders
{
    /// <summary>A caller that is <paramref name="interactive"/> answers each pair before a pipe sends the next.</summary>
    public static IRecordReader<TextPair> Open(
        CorpusOptions options,
        IMonitor monitor,
        CorpusExtensions? extensions = null,
        bool interactive = false
    )
    {
        extensions ??= CorpusExtensions.None;
        IRecordReader<TextPair> reader = options is RunCorpusOptions { Builtin: { } builtin, NamesFiles: false }
            ? OpenBuiltIn(builtin, monitor)
            : new ChainedReader<TextPair>(OpenFiles(options, new CorpusFiles(options, monitor, interactive), extensions));
        IEnumerable<TextPair> pairs = options.Limit is int limit ? reader.Records().Take(limit) : reader.Records();
        pairs = pairs.Select(extensions.Process);
        if (!options.Tokenized)
        {
            static TextLine BothSides(TextPair pair) => new($"{pair.Source} {pair.Target}", pair.Location);
            pairs = new TokenizationSigns(monitor).Watch(pairs, BothSides);
        }

        return new SequenceReader<TextPair>(pairs, reader);
    }

    /// <summary>Files of one side pair up with the other side's in order, so each is checked against its own partner.</summary>
    private static IEnumerable<IRecordReader<TextPair>> OpenFiles(
        CorpusOptions options,
        CorpusFiles files,
        CorpusExtensions extensions
    )
    {
        string[] sources = InputFile.Expand(options.Source);
        string[] targets = InputFile.Expand(options.Target);
        if (sources.Length != targets.Length)
        {
            throw new InputException(
                $"{options.Name}: {sources.Length} source files and {targets.Length} target files. Give each its partner."
            );
        }

        if (sources.Length > 0)
        {
            return sources.Zip(targets, files.OpenSides);
        }

        return InputFile.Expand(options.Input.DefaultIfEmpty(InputFile.StandardInput))
            .SelectMany(path => extensions.Open(path) is { } reader ? [reader] : files.Open(path));
    }

    private static IRecordReader<TextPair> OpenBuiltIn(BuiltInCorpus builtin, IMonitor monitor)
    {
        if (builtin == BuiltInCorpus.Sdk)
        {
            List<TextPair> messages = SdkMessages.Read(SdkMessages.DotnetRoot);
            if (messages.Count > 0)
            {
                monitor.Note($"Reading {messages.Count} French and English messages from the .NET SDK.");
                return new SequenceReader<TextPair>(messages);
            }

            monitor.Warn("no .NET SDK with French messages was found, so the small model-written sample is used instead.");
        }

        return new TripleBarReader(LineReader.Over(EmbeddedFile.Open(typeof(CorpusReaders), "sample.fr-en.txt"), "sample"));
    }
}
