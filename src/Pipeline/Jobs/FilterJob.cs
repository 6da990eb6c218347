using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Options;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Filtering;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

/// <summary>A pair, with its number from 1, and what the filter says of it.</summary>
internal sealed record JudgedText(long Number, TextPair Text, ScoredVerdict Result);

/// <summary>Judges each pair of a corpus, by a saved model or by what the corpus itself teaches.</summary>
internal sealed record FilterJob : PrintingJob
{
    public CorpusOptions Corpus { get; init; } = new();

    [Description("The model file.")]
    [FilePath]
    public string? Model { get; init; }

    [Description("The score that a pair needs to be kept. Raise it to drop more.")]
    public double Threshold { get; init; }

    [Description("Write the file, line, reason, source and target of each dropped pair here, as TSV.")]
    [FilePath(PathRole.Output)]
    public string? Rejects { get; init; }

    [Description(TsvStyle.Description)]
    public bool Spreadsheet { get; init; }

    [Description("Write the kept sources here, in place of printing the kept pairs.")]
    [FilePath(PathRole.Output)]
    public string? SourceOutput { get; init; }

    [Description("Write the kept targets here.")]
    [FilePath(PathRole.Output)]
    public string? TargetOutput { get; init; }

    public AlignScaleOptions Scale { get; init; } = new();

    protected override string? Conflict =>
        this switch
        {
            _ when (SourceOutput is null) != (TargetOutput is null) =>
                "`source_output` and `target_output` go together. Give both.",
            { Spreadsheet: true, Rejects: null } => "`spreadsheet` is for the file of dropped pairs. Name it with `rejects`.",
            _ => Corpus.Conflict() ?? Scale.Conflict ?? (Model is null ? null : OnlyForTraining(KeysOf(Scale))),
        };

    public void Run(Printer<JudgedText> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        string summary = Model is null
            ? Scale.Workspace.Use(work, steps => JudgeByItself(print, outputs, steps))
            : JudgeBySaved(LoadedModel.Load(Model, Corpus.Tokenized), print, outputs, work);
        outputs.Commit();
        work.Monitor.Note(summary);
    }

    private static Printer<JudgedText> LineIf(bool isKept, Func<JudgedText, string> lineOf) =>
        (lines, pair) =>
        {
            if (pair.Result.IsKept == isKept)
            {
                lines.Append(lineOf(pair)).EndLine();
            }
        };

    private static string Summarize(SortedDictionary<CleaningVerdict, long> counts)
    {
        long all = counts.Values.Sum();
        long kept = counts.GetValueOrDefault(CleaningVerdict.Kept);
        IEnumerable<string> reasons =
            from count in counts
            where count.Key != CleaningVerdict.Kept
            select $"{count.Value} {InvariantText.Of(count.Key)}";
        return $"Kept {kept} of {all} pairs" + (kept == all ? "." : $", and dropped {all - kept}: {string.Join(", ", reasons)}.");
    }

    private string JudgeByItself(Printer<JudgedText> print, OutputSet outputs, IServiceProvider steps)
    {
        Keyed<TrainingCorpus> corpus = steps.GetRequiredService<CorpusStep>().Run(Corpus, new CleaningOptions());
        var request = new AlignerRequest(new AlignmentOptions()) { KeepsText = true, LearnsFilter = true };
        LoadedModel model = request.LearnFrom(corpus, steps);
        return Judge(NumberedText.Of(corpus.Value.Text.Pairs()), model, print, outputs, steps.GetRequiredService<Work>());
    }

    private string JudgeBySaved(LoadedModel model, Printer<JudgedText> print, OutputSet outputs, Work work)
    {
        IEnumerable<NumberedText> pairs = Streamer.ReadPairs(Corpus, model, work.Monitor);
        if (model.File.Find(FilterFormat.Part) is not null)
        {
            return Judge(pairs, model, print, outputs, work);
        }

        work.Monitor.Note($"{Model} has no filter, so one is learned from the first {FilterTrainer.SamplePairs} pairs.");
        using IEnumerator<NumberedText> rest = pairs.GetEnumerator();
        NumberedText[] sample = [.. rest.Remaining().Take(FilterTrainer.SamplePairs)];
        IEnumerable<TextPair> texts = sample.Select(pair => pair.Text);
        model.File.With(FilterFormat.Part, FilterTrainer.Train(model.Aligner.Model, texts, model.Tokens, work));
        return Judge(sample.Concat(rest.Remaining()), model, print, outputs, work);
    }

    /// <summary>Writes every output, and returns the counts in words.</summary>
    private string Judge(
        IEnumerable<NumberedText> pairs,
        LoadedModel model,
        Printer<JudgedText> print,
        OutputSet outputs,
        Work work
    )
    {
        PairJudge judge = model.File.Find(FilterFormat.Part) is not null
            ? model.JudgeAt(Threshold)
            : throw new InputException(
                $"{Corpus.Name}: {FilterTrainer.TooFewPairs} Add pairs, or name a `model` that was trained on more."
            );
        var style = new TsvStyle(Spreadsheet);
        string RejectLine(JudgedText pair) => Cleaning.RejectLine(pair.Text, pair.Result.Verdict, style);
        SortedDictionary<CleaningVerdict, long> counts = [];
        outputs.IfNamed(Rejects)?.Write(style.Preamble);
        new BatchLoop<JudgedText>("filtering", "pairs", work)
            .Printing(outputs[Output], print)
            .Printing(outputs.IfNamed(Rejects), LineIf(isKept: false, RejectLine))
            .Printing(outputs.IfNamed(SourceOutput), LineIf(isKept: true, pair => pair.Text.Source))
            .Printing(outputs.IfNamed(TargetOutput), LineIf(isKept: true, pair => pair.Text.Target))
            .Tallying(pair => counts[pair.Result.Verdict] = counts.GetValueOrDefault(pair.Result.Verdict) + 1)
            .Run(pairs, pair =>
                new(pair.Number, pair.Text, judge.Judge(pair.Text.Source, pair.Text.Target, ExactVerdicts.Of(pair.Text))));
        return Summarize(counts);
    }
}
