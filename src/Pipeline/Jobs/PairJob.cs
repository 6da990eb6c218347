using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Sentences;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Execution.Memory;
using MtPrep.Pipeline.Files;
using MtPrep.Pipeline.Printing;
using MtPrep.Pipeline.Reporting;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Pipeline.Jobs;

/// <summary>How documents are paired and the pairs written, whichever they are.</summary>
internal sealed partial record PairOptions : PairingOptions
{
    [Description("The source language, as a code such as en or pt-BR. It picks a folder's files. By default the paths tell it.")]
    public string? SourceLanguage { get; init; }

    [Description("The target language, as a code.")]
    public string? TargetLanguage { get; init; }

    [Description("The documents' encoding, such as windows-1250, where they declare none and are not Unicode.")]
    public string? Encoding { get; init; }

    [Description("The sure pairs as lines, TSV or TMX, or every bead as JSON Lines. By default the output's name tells it.")]
    public BeadFormat? Format { get; init; }

    [Description(TsvStyle.Description)]
    public bool Spreadsheet { get; init; }

    [Description("Write a page here that shows the two texts side by side.")]
    [FilePath(PathRole.Output)]
    public string? Html { get; init; }

    [Description("The most memory for the process, as in 2G. Groups are made smaller as needed.")]
    [ParsedBy(typeof(ByteSize))]
    public string? MemoryBudget { get; init; }

    internal MemoryBudget Budget => new(MemoryBudget);

    internal override string? Conflict(string prefix = "") =>
        base.Conflict(prefix) ?? Budget.Conflict("`memory_budget`", DocumentGroups.LeastBudget);
}

/// <summary>match the files → read a group → pair its sentences → write, until no group is left.</summary>
internal sealed partial record PairJob : PrintingJob
{
    [Description("Documents, globs or folders in the source language.")]
    [FilePath]
    [Required]
    public IReadOnlyList<string> Source { get; init; } = [];

    [Description("Their translations. Files pair in order, and those of globs and folders by name.")]
    [FilePath]
    [Required]
    public IReadOnlyList<string> Target { get; init; } = [];

    public PairOptions Options { get; init; } = new();

    protected override string? Conflict =>
        this switch
        {
            _ when Source.Concat(Target).Count(path => path == InputFile.StandardInput) > 1 =>
                "standard input can be only one of the documents.",
            { Options.Spreadsheet: true, Format: not BeadFormat.Tsv } => "`spreadsheet` is for TSV. Add `format: tsv`.",
            _ => Options.Conflict(),
        };

    private BeadFormat Format => Options.Format ?? BeadPrinter.FormatOf(Output);

    public BeadTally Run(Work work)
    {
        var files =
            FilePairs.Find(new(Source, Options.SourceLanguage), new(Target, Options.TargetLanguage), Options, work.Monitor);
        var named = JobFiles.Of(this with { Source = [], Target = [] });
        using OutputSet outputs = Begin(named with { Inputs = [.. files.Paths, .. named.Inputs] }, work);
        var printer = BeadPrinter.For(Format, new TsvStyle(Options.Spreadsheet), files, work.Monitor);
        (OutputFile output, OutputFile? page) = (outputs[Output], outputs.IfNamed(Options.Html));

        BeadTally tally = default;
        void Write(PairedDocument document)
        {
            var lines = new LineBuffer();
            printer.Print(lines, document);
            output.Write(lines.Bytes);
            page?.Write(BeadPage.Section(document, files).ToString());
            tally = tally.Plus(BeadTally.Of(document));
        }

        output.Write(printer.Start);
        page?.Write(BeadPage.Start.ToString());
        PairAll(files, Write, Options.Budget.Fit(work));
        output.Write(printer.End);
        page?.Write(BeadPage.End(tally).ToString());
        outputs.Commit();
        tally.Report(work.Monitor);
        return tally;
    }

    private void PairAll(FilePairs files, Action<PairedDocument> write, Work work)
    {
        using IDisposable guard = MemoryGuard.Start(Options.Budget, work.Monitor);
        KnownTranslation[] known = KnownTranslations.Read(Options, work.Monitor);
        ProgressCounter progress = work.Begin("pairing", "documents", files.All.Length);
        void Pair(DocumentPair[] group)
        {
            foreach (PairedDocument document in PairedDocument.AllOf(group, known, Options.Threshold, work))
            {
                write(document);
            }

            progress.Advance(group.Length);
        }

        var reader = new SentenceReader(Options, Options.Encoding, work.Monitor);
        DocumentGroups.Read(files, reader, DocumentGroups.SizeFor(Options, Options.Budget), Pair, work);
        progress.Finish();
    }
}
