using System.ComponentModel;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Files;
using MtPrep.Pipeline.Keeping;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Judges each pair of a corpus, by the exact checks and by a saved model or what the corpus itself teaches.</summary>
internal sealed partial record FilterJob : PrintingJob
{
    public CorpusOptions Corpus { get; init; } = new();

    [Description("The model file.")]
    [FilePath]
    public string? Model { get; init; }

    [Description("The score that a pair needs to be kept. Raise it to drop more.")]
    public double Threshold { get; init; }

    public SelectionOptions Selection { get; init; } = new();

    [Description("Write the file, line, reason, source and target of each dropped pair here, as TSV.")]
    [FilePath(PathRole.Output)]
    public string? Rejects { get; init; }

    public KeptOptions Kept { get; init; } = new();

    public AlignScaleOptions Scale { get; init; } = new();

    /// <summary>Prints a line for every pair to the output, in place of the kept pairs.</summary>
    internal Printer<JudgedText>? Report { get; init; }

    protected override string? Conflict =>
        Kept.Conflict ?? OutputConflict ?? Corpus.Conflict() ?? Scale.Conflict
        ?? (Model is null || Selection.ComparesPairs || MayCopyInput ? null : OnlyForTraining(KeysOf(Scale)));

    private string? OutputConflict =>
        this switch
        {
            { Kept: { Spreadsheet: true, OutputFormat: not KeptFormat.Tsv }, Rejects: null } =>
                "`spreadsheet` is for TSV: the file of dropped pairs, which `rejects` names, or `output_format: tsv`.",
            { WritesPairs: false, Kept.OutputFormat: not null } =>
                "`output_format` is for the kept pairs, and a line for every pair is printed in their place. Drop one of them.",
            { WritesPairs: true, Selection.HoldsOut: true } when Descriptor.Of(Kept.SourceOutput ?? Output) is not null =>
                "the held-out sets are named after the output. Name a file with `output`.",
            { Kept: { OutputFormat: KeptFormat.TwoFiles, SourceOutput: null } } when Descriptor.Of(Output) is not null =>
                "the two files are named after the output. Give the start of their names with `output`.",
            _ => null,
        };

    private bool WritesPairs => Report is null || Kept.SourceOutput is not null;

    private bool MayCopyInput => WritesPairs && KeptFiles.CopiedAs(Kept.FormatFor(Output)) is not null;

    private bool IsOnlyToJudge => !Selection.ComparesPairs && !MayCopyInput && Kept.OutputFormat is null;

    /// <summary>Else the whole corpus is read to the disk first, within any memory budget.</summary>
    private bool AnswersAtOnce =>
        Model is not null && !Selection.Duplicates && !Selection.HoldsOut && Scale.MemoryBudget is null;

    public void Run(Work work)
    {
        ConfigurationException.ThrowIf(Conflict);
        using var input = new FilterInput(Corpus, MayCopyInput, AnswersAtOnce, Scale.TempDir, work.Monitor);
        KeptFiles? kept = WritesPairs ? new KeptFiles(Kept, Output, Selection.HeldOutSets, input) : null;
        using OutputSet files = Begin(FilesWith(kept), work);
        LoadedModel? model = Model is null ? null : LoadedModel.Load(Model, Corpus.Tokenized);

        using IPairWriter writer = kept?.Open(files, work.Monitor) ?? new PairConverter([]);
        var outputs = new FilterOutputs(
            writer, Report is null ? null : (files[Output], Report), files.IfNamed(Rejects), new TsvStyle(Kept.Spreadsheet));
        var filter = new CorpusFilter(input, CleaningOptions.OfFilter(Selection, Threshold), outputs, IsOnlyToJudge);
        if (model is not null && AnswersAtOnce)
        {
            filter.AsItComes(model, work);
        }
        else
        {
            (Scale.Workspace with { CollectsOften = model is null }).Use(work, steps => filter.FromDisk(model, steps));
        }

        files.Commit();
        outputs.Tally.Report(work.Monitor);
    }

    /// <summary>With two files that are named after it, the output is no file itself.</summary>
    private JobFiles FilesWith(KeptFiles? kept)
    {
        IEnumerable<string> own = kept is null || Kept.SourceOutput is not null ? [Output] : [];
        return Files with { Outputs = [.. own, .. kept?.Paths ?? [], .. Rejects is null ? [] : new[] { Rejects }] };
    }
}
