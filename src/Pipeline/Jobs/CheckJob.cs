using System.ComponentModel;
using MtPrep.Checks.Review;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Checking;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Says what is wrong with each pair of a corpus, by a saved model or by what the corpus itself teaches.</summary>
internal sealed partial record CheckJob : PrintingJob
{
    public CorpusOptions Corpus { get; init; } = new();

    [Description("The model file. Without one, a model is learned from the corpus.")]
    [FilePath]
    public string? Model { get; init; }

    public CheckOptions Options { get; init; } = new();

    public AlignScaleOptions Scale { get; init; } = new();

    /// <summary>What a library call has in memory, in place of what the settings name.</summary>
    internal PairChecker? OwnChecker { get; init; }

    internal LoadedModel? OwnModel { get; init; }

    internal IEnumerable<TextPair>? OwnPairs { get; init; }

    protected override string? Conflict =>
        Corpus.Conflict() ?? Scale.Conflict ?? (Model is null ? null : OnlyForTraining(KeysOf(Scale).Except(["temp_dir"])));

    private string CorpusName => OwnPairs is null ? Corpus.Name : "the pairs";

    /// <summary>Prints each pair, and then what <paramref name="close"/> makes of them all.</summary>
    public FindingTally Run(Printer<CheckedText> print, Func<FindingTally, string> close, Work work)
    {
        using OutputSet outputs = Begin(work);
        FindingTally tally = Check(NewLoop(work).Printing(outputs[Output], print), outputs.IfNamed(Options.Html), work);
        outputs[Output].Write(close(tally));
        outputs.Commit();
        return tally;
    }

    /// <summary>Hands over each pair, in order, and prints nothing.</summary>
    public void Run(Action<CheckedText> keep, Work work)
    {
        using OutputSet outputs = Begin(Files with { Outputs = Options.Html is null ? [] : [Options.Html] }, work);
        Check(NewLoop(work).Tallying(keep), outputs.IfNamed(Options.Html), work);
        outputs.Commit();
    }

    private static BatchLoop<CheckedText> NewLoop(Work work) => new("checking", "pairs", work);

    private FindingTally Check(BatchLoop<CheckedText> results, OutputFile? pageFile, Work work)
    {
        var page = new FindingsPage();
        PairChecker checker = OwnChecker ?? Options.NewChecker(Corpus, work.Monitor);
        var check = new CorpusCheck(checker, Scale, pageFile is null ? results : results.Tallying(page.Add), work);
        FindingTally tally = Feed(check, work.Monitor);
        if (tally.Pairs == 0 && Corpus.NamesFiles)
        {
            throw UnusablePairs.NoneLeft(Corpus);
        }

        tally.LeftOut.ForEach(work.Monitor.Warn);
        if (pageFile is not null)
        {
            page.WriteTo(pageFile, CorpusName, tally);
        }

        return tally;
    }

    private FindingTally Feed(CorpusCheck check, IMonitor monitor)
    {
        LoadedModel? model = Model is null ? OwnModel : LoadedModel.Load(Model, Corpus.Tokenized);
        return (model, OwnPairs) switch
        {
            (null, _) => check.ByItself(OwnPairs ?? CorpusReaders.Pairs(Corpus, monitor), Corpus),
            (_, null) => check.BySaved(model, Streamer.ReadPairs(Corpus, model, monitor)),
            _ => check.BySaved(model, NumberedText.Of(new DirectionSigns(model, monitor).Watch(OwnPairs))),
        };
    }
}
