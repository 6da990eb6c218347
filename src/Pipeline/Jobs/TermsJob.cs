using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Terms;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Makes a glossary of a corpus: its best terms, or those of a list, with their translations.</summary>
internal sealed record TermsJob : PrintingJob
{
    public CorpusOptions Corpus { get; init; } = new();

    [Description("The model file. Without one, an aligner is trained on the corpus.")]
    [FilePath]
    public string? Model { get; init; }

    [Description("Translate the terms of this list: one on each line, or the first column of a table.")]
    [FilePath]
    public string? For { get; init; }

    [Description("The most terms to give.")]
    [Range(1, 1_000_000)]
    public int Top { get; init; } = 10_000;

    [Description("Files of everyday text in the source language. Phrases that are common there rank lower.")]
    [FilePath]
    public IReadOnlyList<string> General { get; init; } = [];

    public AlignScaleOptions Scale { get; init; } = new();

    protected override string? Conflict => Corpus.Conflict() ?? Scale.Conflict;

    public void Run(Work work)
    {
        using OutputSet outputs = Begin(work);
        string[]? listed = For is null
            ? null
            : [.. CorpusReaders.Lines([For], null, work.Monitor).Select(line => line.Text.Split('\t')[0].Trim()).Distinct()];
        LoadedModel? model = Model is null ? null : LoadedModel.Load(Model, Corpus.Tokenized);
        IEnumerable<TextPair> pairs = CorpusReaders.Pairs(Corpus, work.Monitor);
        ExtractedTerm?[] terms = Scale.Workspace.Use(work, steps =>
        {
            TermExtractor extractor = CorpusTerms.ExtractorOf(pairs, Corpus, model, steps);

            // TODO: pass GeneralLines(work.Monitor) as soon as Best takes it.
            return listed is null ? extractor.Best(Top) : extractor.Translate(listed);
        });
        new BatchLoop<ExtractedTerm>("writing", "terms", work).Printing(outputs[Output], Write).Run(terms.OfType<ExtractedTerm>());
        outputs.Commit();
    }

    private IEnumerable<string>? GeneralLines(IMonitor monitor) =>
        General is [] ? null : CorpusReaders.Lines(General, null, monitor).Select(line => line.Text);

    private static void Write(LineBuffer lines, ExtractedTerm term)
    {
        string others = string.Join(" | ", term.Renderings.Skip(1).Select(it => $"{it.Target} ({it.Share * 100:0}%)"));
        lines.Append(term.Source).Append('\t').Append(term.Renderings[0].Target).Append('\t').Append(term.Score, "g6");
        lines.Append($"\t{term.Count}\t{others}\t{term.Example.Source}\t{term.Example.Target}").EndLine();
    }
}
