using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Tagging.Treebanks;

namespace MtPrep.Pipeline.Reading;

/// <summary>Reads what the options name. A file is open only while it is enumerated, and no record waits for the next.</summary>
internal static class CorpusReaders
{
    /// <summary>A caller that is <paramref name="interactive"/> answers each pair before a pipe sends the next.</summary>
    public static IEnumerable<TextPair> Pairs(
        CorpusOptions options,
        IMonitor monitor,
        bool interactive = false,
        CorpusExtensions? extensions = null) =>
        Pairs(options, new CorpusFiles(options, monitor, interactive), monitor, extensions ?? CorpusExtensions.None);

    public static IEnumerable<TextPair> Pairs(
        CorpusOptions options, CorpusFiles files, IMonitor monitor, CorpusExtensions extensions)
    {
        IEnumerable<TextPair> pairs = options is RunCorpusOptions { Builtin: { } builtin, NamesFiles: false }
            ? ReadBuiltIn(builtin, monitor)
            : InputsOf(options).SelectMany(input => Read(input, options, files, extensions));
        pairs = options.Limit is int limit ? pairs.Take(limit) : pairs;
        foreach (TextPair pair in Watched(pairs.Select(extensions.Process), options, monitor))
        {
            yield return pair;
        }
    }

    /// <summary>The lines of the files that these patterns match.</summary>
    public static IEnumerable<TextLine> Lines(IEnumerable<string> patterns, string? encoding, IMonitor monitor) =>
        InputFile.Expand(patterns)
            .SelectMany(path => Using(() => LineReader.Open(path, monitor, encoding), TextLines.ReadWithLocations));

    public static IEnumerable<ConlluSentence> Conllu(IEnumerable<string> patterns, string? encoding, IMonitor monitor) =>
        InputFile.Expand(patterns)
            .SelectMany(path =>
                Using(() => LineReader.Open(path, monitor, encoding), lines => ConlluReader.Read(lines, needsTags: false)));

    /// <summary>Line n of one file with line n of another.</summary>
    public static IEnumerable<TextPair> SideBySide(string first, string second, IMonitor monitor) =>
        TwoFileReader.Read(first, second, new FileReading(first, new ReadingOptions(), monitor), interactive: true);

    /// <summary>Warns, as its pairs go by, of a raw corpus that looks tokenised, or a tokenised one with odd spaces.</summary>
    public static IEnumerable<TextPair> Watched(IEnumerable<TextPair> pairs, CorpusOptions options, IMonitor monitor)
    {
        static TextLine BothSides(TextPair pair) => new($"{pair.Source} {pair.Target}", pair.Location);
        return options.Tokenized
            ? pairs.Select(new UnusualSpaces(monitor.Warn).Check)
            : new TokenizationSigns(monitor).Watch(pairs, BothSides);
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

    public static IEnumerable<TextPair> Read(
        string[] input, ReadingOptions options, CorpusFiles files, CorpusExtensions extensions)
    {
        if (input is [var only] && extensions.Read(only) is { } hostsOwn)
        {
            return hostsOwn;
        }

        if (options.InputFormat is null && Array.Find(input, DocumentSigns.AreIn) is { } document)
        {
            throw new InputException(
                $"{document}: is a document, and its lines are not those of its translation. Make a corpus of the two with "
                    + "`mtprep pair`. If each line does go with one pair, add `input_format: bars`."
            );
        }

        return input is [var source, var target] ? files.Read(source, target) : files.Read(input[0]);
    }

    /// <summary>Keeps the lines open for as long as their records are enumerated.</summary>
    public static IEnumerable<T> Using<T>(Func<LineReader> open, Func<LineReader, IEnumerable<T>> read)
    {
        using LineReader lines = open();
        foreach (T record in read(lines))
        {
            yield return record;
        }
    }

    private static IEnumerable<TextPair> ReadBuiltIn(BuiltInCorpus builtin, IMonitor monitor)
    {
        if (builtin == BuiltInCorpus.Sdk)
        {
            List<TextPair> messages = SdkMessages.DotnetRoot is { } root ? SdkMessages.Read(root) : [];
            if (messages.Count > 0)
            {
                monitor.Note($"Reading {messages.Count} French and English messages from the .NET SDK.");
                return messages;
            }

            monitor.Warn("no .NET SDK with French messages was found, so the small model-written sample is used instead.");
        }

        static LineReader OpenSample() => LineReader.Over(EmbeddedFile.Open(typeof(CorpusReaders), "sample.fr-en.txt"), "sample");
        return Using(OpenSample, TripleBarReader.Read);
    }
}
