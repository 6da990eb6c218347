using System.ComponentModel;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Documents;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Files;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Translating;
using MtPrep.Translation.Engines;
using MtPrep.Translation.Paragraphs;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Translates documents, a folder of them, or lines.</summary>
internal sealed partial record TranslateJob : Job
{
    /// <summary>
    /// Documents are translated together up to this many bytes, which spares the engine's start and bounds memory.
    /// </summary>
    private const int BatchBytes = 4 << 20;

    private const int BatchLines = 20_000;

    /// <summary>How long lines are gathered before the engine is started for them.</summary>
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(100);

    [Description("Documents, globs or folders; lines on standard input by default.")]
    [FilePath]
    public IReadOnlyList<string> Input { get; init; } = [InputFile.StandardInput];

    [Description("Write here, not to standard output. For several documents, a folder.")]
    [FilePath(PathRole.Output)]
    public string Output { get; init; } = OutputFile.Standard;

    public TranslationOptions Translation { get; init; } = new();

    /// <summary>A host's engine, in place of a command or a server.</summary>
    internal IEngine? OwnEngine { get; init; }

    protected override string? Conflict => Translation.Conflict(hasOwnEngine: OwnEngine is not null);

    public Tally Run(Work work)
    {
        DocumentPath[] paths = DocumentPaths.Of(Input, Output, Translation.InputFormat);
        using OutputSet outputs = Begin(FilesOf(paths), work);
        using var translator = new Translator(Translation, OwnEngine, work);
        ILookup<DocumentKind?, DocumentPath> byFormat = paths.ToLookup(path => path.Format);
        foreach (DocumentPath[] batch in Batches(paths.Where(path => path.Format is not (null or DocumentKind.Lines))))
        {
            byte[][] translated = translator.Translate(work.Map(batch, path => Open(path, work.Monitor)));
            Array.ForEach([.. batch.Zip(translated)], pair => outputs[pair.First.Output].Write(pair.Second.AsSpan()));
        }

        foreach (DocumentPath path in byFormat[DocumentKind.Lines])
        {
            TranslateLines(path.Input, outputs[path.Output], translator, work);
        }

        translator.FailIfNothingIsTranslated();
        Array.ForEach([.. byFormat[null]], path => Copy(path.Input, outputs[path.Output], work.Monitor));
        outputs.Commit();
        string copied = byFormat.Contains(null) ? $" Other files copied: {byFormat[null].Count()}." : "";
        work.Monitor.Note(translator.Summary + copied);
        return translator.Tally;
    }

    private static IEnumerable<DocumentPath[]> Batches(IEnumerable<DocumentPath> paths)
    {
        long bytes = 0;
        return paths.GroupBy(path => (bytes += ReadableFile.SizeOf(path.Input)) / BatchBytes, (_, batch) => batch.ToArray());
    }

    private static void Copy(string input, OutputFile output, IMonitor monitor)
    {
        if (DocumentFormats.IsUnsupportedDocument(input))
        {
            monitor.Warn($"{input}: is copied, as its format is not supported. {DocumentFormats.WayRound(input)}");
        }

        using Stream bytes = ReadableFile.Open(input);
        output.Copy(bytes);
    }

    private JobFiles FilesOf(DocumentPath[] paths) =>
        new([.. paths.Select(path => path.Input), .. JobFiles.Of(Translation).Inputs], [.. paths.Select(path => path.Output)])
        {
            MakesFolders = paths[0].Output != Output,
        };

    private IDocument Open(DocumentPath path, IMonitor monitor)
    {
        var file = DocumentFile.Read(path.Input, monitor);
        file = file with { Encoding = Translation.Encoding, TargetLanguage = Translation.TargetTag };
        return DocumentFormats.Open(file, path.Format!.Value);
    }

    private void TranslateLines(string input, OutputFile output, Translator translator, Work work)
    {
        IEnumerable<TextLine> lines = CorpusReaders.Lines([input], Translation.Encoding, work.Monitor);
        foreach (List<TextLine> batch in ChannelStages.BatchesAsTheyCome(lines, BatchLines, work.Cancellation, Gathering))
        {
            output.Write(string.Concat(translator.Translate(batch).Select(line => line + "\n")));
        }
    }
}
