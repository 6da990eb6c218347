using System.ComponentModel;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Checking;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reporting;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Says what is wrong with each pair of a corpus, by a saved model or by what the corpus itself teaches.</summary>
internal sealed record CheckJob : PrintingJob
{
    public CorpusOptions Corpus { get; init; } = new();

    [Description("The model file. Without one, a model is learned from the corpus.")]
    [FilePath]
    public string? Model { get; init; }

    public CheckOptions Options { get; init; } = new();

    [Description("Write a page here on which a reviewer can sort and filter the pairs, with the findings marked.")]
    [FilePath(PathRole.Output)]
    public string? Html { get; init; }

    public AlignScaleOptions Scale { get; init; } = new();

    protected override string? Conflict =>
        Corpus.Conflict() ?? Scale.Conflict ?? (Model is null ? null : OnlyForTraining(KeysOf(Scale).Except(["temp_dir"])));

    /// <summary>Prints each pair, and then what <paramref name="close"/> makes of them all.</summary>
    public FindingTally Run(Printer<CheckedText> print, Func<FindingTally, string> close, Work work)
    {
        using OutputSet outputs = Begin(work);
        BatchLoop<CheckedText> results = new BatchLoop<CheckedText>("checking", "pairs", work).Printing(outputs[Output], print);
        FindingsPage? page = Html is null ? null : new();
        results.Tallying(pair => page?.Add(pair));
        var check = new CorpusCheck(Options.NewChecker(work.Monitor), Scale, results, work);
        LoadedModel? model = Model is null ? null : LoadedModel.Load(Model, Corpus.Tokenized);
        FindingTally tally = model is null
            ? check.ByItself(CorpusReaders.Pairs(Corpus, work.Monitor), Corpus.Name, TokenRules.ForNewModel(Corpus.Tokenized))
            : check.BySaved(model, Streamer.ReadPairs(Corpus, model, work.Monitor));
        outputs[Output].Write(close(tally));
        page?.WriteTo(outputs[Html!], Corpus.Name, tally);
        outputs.Commit();
        return tally;
    }
}
