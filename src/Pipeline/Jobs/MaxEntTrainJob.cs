using System.Collections.Concurrent;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Storage;
using MtPrep.MaxEnt.Training;
using MtPrep.Pipeline.Classifying;
using MtPrep.Pipeline.Reading;
using static System.FormattableString;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Fits a classifier or a ranker to a file of events.</summary>
internal sealed partial record MaxEntTrainJob : Job
{
    public EventOptions Events { get; init; } = new();

    [Description(
        "Ranking events: a line for each candidate, starting with how often it was chosen, and a blank line after each context."
    )]
    public bool Ranking { get; init; }

    [Description("Save the model here.")]
    [FilePath(PathRole.Output)]
    [Required]
    public string Save { get; init; } = "";

    public LearnerOptions Learner { get; init; } = new();

    [Description("Write each step of growth here, as TSV.")]
    [FilePath(PathRole.Output)]
    public string? History { get; init; }

    [Description(TsvStyle.Description)]
    public bool Spreadsheet { get; init; }

    protected override string? Conflict =>
        this switch
        {
            { Learner.Grow: false } when FirstGiven("history", "growth", "max_features", "min_gain", "patience") is { } setting =>
                $"{setting} is for growing. Add `grow: true`.",
            { Spreadsheet: true, History: null } => "`spreadsheet` is for the steps of growth. Name their file with `history`.",
            _ => null,
        };

    public void Run(Work work)
    {
        using OutputSet outputs = Begin(work);
        ConcurrentDictionary<ulong, string>? names = History is null ? null : [];
        ClassifierTraining training = Read(names, work);
        LearnerResult result = training.Learn(Learner, work);
        training.ToBundle(result, Learner, Events.Format ?? EventFormat.Plain).WriteTo(outputs[Save]);
        outputs.IfNamed(History)?.Write(Tabulate(result, names!, new TsvStyle(Spreadsheet)));
        outputs.Commit();
        Describe(result, Learner, work.Monitor);
    }

    /// <summary>A blank line ends a ranking context, and otherwise means nothing.</summary>
    private static void Add(ClassifierTraining training, ParsedEvent parsed, bool isRanking)
    {
        if (parsed.Outcome is null)
        {
            training.EndContext();
        }
        else if (isRanking)
        {
            float times =
                EventParser.ParseNumber(parsed.Outcome, parsed.Location, "how often the candidate was chosen", least: 0);
            training.AddCandidate(parsed.Weight * times, parsed.Keys, parsed.Values);
        }
        else
        {
            training.Add(parsed.Outcome, parsed.Weight, parsed.Keys, parsed.Values);
        }
    }

    private static void Describe(LearnerResult result, LearnerOptions options, IMonitor monitor)
    {
        if (result.History is { } history)
        {
            monitor.Note(
                $"Growth stopped after {history.Steps.Count - 1} steps: {history.Reason}. "
                    + Invariant($"Step {history.BestStep} was best, at {history.Steps[history.BestStep].HeldOutBits:0.0000} ")
                    + "held-out bits."
            );
        }

        monitor.Note(
            Invariant($"{result.Model.Weights.Length} features, variance {result.Variance:g3}, loss {result.Fit.Loss:0.000}. ")
                + $"After {result.Fit.Passes} passes, {InvariantText.Of(options.Estimator)} {result.Fit.Reason}."
        );
    }

    private static string Tabulate(LearnerResult result, IReadOnlyDictionary<ulong, string> names, TsvStyle style)
    {
        var table = new StringBuilder($"{style.Preamble}step\tpredicate\toutcome\tgain\ttraining_bits\theld_out_bits\n");
        foreach ((int number, GrowthStep step) in result.History!.Steps.Index())
        {
            foreach (AddedFeature feature in step.Added)
            {
                string predicate = style.Cell(names.GetValueOrDefault(feature.Key, Keys.BiasName));
                string outcome = style.Cell(result.Model.Outcomes[feature.Outcome]);
                table.Append(Invariant($"{number}\t{predicate}\t{outcome}\t{feature.Gain:g6}\t"));
                table.Append(Invariant($"{step.TrainingBits:0.000000}\t{step.HeldOutBits:0.000000}\n"));
            }
        }

        return table.ToString();
    }

    private ClassifierTraining Read(ConcurrentDictionary<ulong, string>? names, Work work)
    {
        var parsers = new Pool<EventParser>(() => new(Events.Format ?? EventFormat.Plain, Events.Weighted) { Names = names });
        ParsedEvent[] Parse(TextLine[] lines)
        {
            using Pool<EventParser>.Loan parser = parsers.Borrow();
            return Array.ConvertAll(lines, parser.Item.Parse);
        }

        var training = new ClassifierTraining(InputFile.NameOf(Events.Input), Ranking);
        NumericLabels? labels = Events.Format == EventFormat.Libsvm ? new() : null;
        void AddAll(ParsedEvent[] events) =>
            Array.ForEach(events, parsed => Add(training, labels?.Respell(parsed) ?? parsed, Ranking));

        IEnumerable<TextLine> text = CorpusReaders.Lines([Events.Input], Events.Encoding, work.Monitor);
        ChannelStages.Run(text.Chunk(Block.Size), Parse, AddAll, work);
        return training;
    }
}
