using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Tagging.Treebanks;

namespace MtPrep.Pipeline.Reading;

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
        var files = new CorpusFiles(options, monitor, interactive);
        IRecordReader<TextPair> reader = options is RunCorpusOptions { Builtin: { } builtin, NamesFiles: false }
            ? OpenBuiltIn(builtin, monitor)
            : new ChainedReader<TextPair>(InputsOf(options).SelectMany(input => Open(input, files, extensions)));
        IEnumerable<TextPair> pairs = options.Limit is int limit ? reader.Records().Take(limit) : reader.Records();
        return new SequenceReader<TextPair>(Watched(pairs.Select(extensions.Process), options, monitor), reader);
    }

    /// <summary>The corpus's pairs. Its files are open while they are enumerated.</summary>
    public static IEnumerable<TextPair> Pairs(CorpusOptions options, IMonitor monitor, bool interactive = false) =>
        Enumerate(() => Open(options, monitor, extensions: null, interactive));

    /// <summary>The lines of the files that these patterns match.</summary>
    public static IEnumerable<TextLine> Lines(IEnumerable<string> patterns, string? encoding, IMonitor monitor) =>
        InputFile.Expand(patterns)
            .SelectMany(path => Enumerate(() => new TextLineReader(LineReader.Open(path, monitor, encoding))));

    public static IEnumerable<ConlluSentence> Conllu(IEnumerable<string> patterns, string? encoding, IMonitor monitor) =>
        InputFile.Expand(patterns)
            .SelectMany(path => Enumerate(() => new ConlluReader(LineReader.Open(path, monitor, encoding), needsTags: false)));

    /// <summary>Line n of one file with line n of another.</summary>
    public static IEnumerable<TextPair> SideBySide(string first, string second, IMonitor monitor) =>
        Enumerate(() => TwoFileReader.Open(first, second, monitor));

    /// <summary>Warns, as its first pairs go by, of a raw corpus that looks tokenised.</summary>
    public static IEnumerable<TextPair> Watched(IEnumerable<TextPair> pairs, CorpusOptions options, IMonitor monitor)
    {
        static TextLine BothSides(TextPair pair) => new($"{pair.Source} {pair.Target}", pair.Location);
        return options.Tokenized ? pairs : new TokenizationSigns(monitor).Watch(pairs, BothSides);
    }

    /// <summary>
    /// Each input is a file that holds both sides, or a source file and a target file. Files of one side pair up with the other
    /// side's in order, so each is checked against its own partner.
    /// </summary>
    public static string[][] InputsOf(CorpusOptions options)
    {
        string[] sources = InputFile.Expand(options.Source);
        string[] targets = InputFile.Expand(options.Target);
        if (sources.Length != targets.Length)
        {
            throw new InputException(
                $"{options.Name}: {sources.Length} source files and {targets.Length} target files. Give each its partner."
            );
        }

        return sources.Length > 0
            ? [.. sources.Zip(targets, string[] (source, target) => [source, target])]
            : [.. InputFile.Expand(options.Input.DefaultIfEmpty(InputFile.StandardInput)).Select(string[] (path) => [path])];
    }

    public static IEnumerable<IRecordReader<TextPair>> Open(string[] input, CorpusFiles files, CorpusExtensions extensions) =>
        input is [var source, var target] ? [files.OpenSides(source, target)]
        : extensions.Open(input.Single()) is { } reader ? [reader]
        : files.Open(input.Single());

    private static IEnumerable<T> Enumerate<T>(Func<IRecordReader<T>> open)
    {
        using IRecordReader<T> reader = open();
        foreach (T record in reader.Records())
        {
            yield return record;
        }
    }

    private static IRecordReader<TextPair> OpenBuiltIn(BuiltInCorpus builtin, IMonitor monitor)
    {
        if (builtin == BuiltInCorpus.Sdk)
        {
            List<TextPair> messages = SdkMessages.DotnetRoot is { } root ? SdkMessages.Read(root) : [];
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
