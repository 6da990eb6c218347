using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Terms;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Corpora.Terms;
using MtPrep.Pipeline.Glossaries;
using MtPrep.Pipeline.Keeping;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Unicode;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Makes a glossary of a corpus: its best terms, or those of a list, with their translations.</summary>
internal sealed partial record TermsJob : PrintingJob
{
    public CorpusOptions Corpus { get; init; } = new();

    [Description("The model file. Without one, an aligner is trained on the corpus.")]
    [FilePath]
    public string? Model { get; init; }

    [Description("Translate the terms of this list: one on each line, or the source terms of a glossary.")]
    [FilePath]
    public string? For { get; init; }

    [Description("The most terms to give.")]
    [Range(1, 1_000_000)]
    public int Top { get; init; } = 10_000;

    [Description("Files of everyday text in the source language. Terms whose words are common there rank lower.")]
    [FilePath]
    public IReadOnlyList<string> General { get; init; } = [];

    [Description("TSV, TBX for translation tools, or JSON Lines. By default the output's name tells it, or it is TSV.")]
    public GlossaryFormat? Format { get; init; }

    [Description("Start the TSV with a byte-order mark, without which Excel does not take it for UTF-8.")]
    public bool Spreadsheet { get; init; }

    public AlignScaleOptions Scale { get; init; } = new();

    /// <summary>What a library call has in memory, in place of what the settings name.</summary>
    internal LoadedModel? OwnModel { get; init; }

    internal IEnumerable<TextPair>? OwnPairs { get; init; }

    internal string[]? OwnList { get; init; }

    /// <summary>A library call returns the terms, and writes them only to a file that it names.</summary>
    internal bool UsesStandardOutput { get; init; } = true;

    protected override string? Conflict =>
        this switch
        {
            _ when (For is not null || OwnList is not null) && FirstGiven("top", "general") is { } setting =>
                $"{setting} is for choosing terms, and `for` lists them already. Drop one of them.",
            { For: not null, OwnList: not null } => "`for` names a list, and the call has another. Drop one of them.",
            { Model: not null, OwnModel: not null } => "`model` names a model, and the call has another. Drop one of them.",
            { Spreadsheet: true, OutputFormat: not GlossaryFormat.Tsv } =>
                "`spreadsheet` is for TSV. Drop it, or add `format: tsv`.",
            _ when CorpusIsPiped && General.Append(For).Contains(InputFile.StandardInput) =>
                "standard input can be only one of the inputs. Name the corpus with `input`.",
            _ => Corpus.Conflict() ?? Scale.Conflict,
        };

    private GlossaryFormat OutputFormat => Format ?? GlossaryFormats.ByName(Output);

    private bool CorpusIsPiped =>
        Corpus.NamesFiles
            ? Corpus.Input.Concat(Corpus.Source).Concat(Corpus.Target).Contains(InputFile.StandardInput)
            : OwnPairs is null;

    /// <summary>The list and the languages are read first, so that a fault in them costs no training.</summary>
    public FoundTerms Run(Work work)
    {
        bool writes = UsesStandardOutput || Output != OutputFile.Standard;
        using OutputSet outputs = Begin(writes ? Files : Files with { Outputs = [] }, work);
        using CorpusInput input = OwnPairs is null ? new(Corpus, work.Monitor) : new(Corpus, OwnPairs);
        GlossaryPrinter? printer = writes ? PrinterFor(input) : null;
        string[]? list = For is null ? OwnList : ReadList(For, input, work.Monitor);

        FoundTerms terms = Extract(input.Pairs(), list?.DistinctBy(term => Folding.Fold(term)).ToArray(), work);
        printer?.Write(terms, outputs[Output], work);
        outputs.Commit();
        terms.Report(work.Monitor);
        return terms;
    }

    private static string[] ReadList(string path, CorpusInput input, IMonitor monitor)
    {
        using PeekableStream text = InputFile.OpenText(path, monitor);
        var reading = new FileReading(text.Name, new() { SourceLanguage = input.Languages.Source }, monitor);
        return new GlossaryFile(text, reading).Terms();
    }

    private GlossaryPrinter PrinterFor(CorpusInput input) =>
        OutputFormat switch
        {
            GlossaryFormat.Tbx => GlossaryPrinter.Tbx(new TbxWriter(input.Languages.Source, input.Languages.Target)),
            GlossaryFormat.Jsonl => GlossaryPrinter.JsonLines,
            _ => GlossaryPrinter.Tsv(new TsvStyle(Spreadsheet)),
        };

    private FoundTerms Extract(IEnumerable<TextPair> pairs, string[]? list, Work work)
    {
        LoadedModel? model = Model is null ? OwnModel : LoadedModel.Load(Model, Corpus.Tokenized);
        IEnumerable<TextPair> watched = model?.Watch(pairs, work.Monitor) ?? pairs;
        return Scale.Workspace.Use(work, steps =>
        {
            TermExtractor extractor = CorpusTerms.ExtractorOf(watched, Corpus, model, steps);
            return list is null
                ? FoundTerms.Of(extractor.Best(Top, General is [] ? null : GeneralLines(work.Monitor)))
                : FoundTerms.Of(list, extractor.Translate(list));
        });
    }

    private IEnumerable<string> GeneralLines(IMonitor monitor)
    {
        bool hasText = false;
        foreach (TextLine line in CorpusReaders.Lines(General, encoding: null, monitor))
        {
            hasText |= !string.IsNullOrWhiteSpace(line.Text);
            yield return line.Text;
        }

        if (!hasText)
        {
            monitor.Warn($"{Excerpt.List(General)}: the general text is empty, so it tells no term from a common word.");
        }
    }
}
