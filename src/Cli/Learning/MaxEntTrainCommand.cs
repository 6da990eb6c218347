using System.Collections.Concurrent;
using System.CommandLine;
using System.ComponentModel;
using System.Text;
using MtPrep.Cli.Parsing;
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
using MtPrep.Pipeline.Growing;
using static System.FormattableString;

namespace MtPrep.Cli.Learning;

internal sealed record TrainingEventOptions : EventOptions
{
    [Description(
        "Ranking events: a line for each candidate, starting with how often it was chosen, and a blank line after each context."
    )]
    public bool Ranking { get; init; }
}

internal sealed class MaxEntTrainCommand : JobCommand
{
    private static readonly string[] GrowthFlags = ["--growth", "--max-features", "--min-gain", "--patience"];

    private readonly Flags<TrainingEventOptions> _events;
    private readonly Option<string> _save;
    private readonly Flags<LearnerOptions> _learner;
    private readonly Option<string> _history;

    public MaxEntTrainCommand()
        : base(
            "train",
            "Fit all features, or grow a small model.",
            "mtprep maxent train -i train.events --grow --save model.mtprep"
        )
    {
        _events = AddFlags<TrainingEventOptions>();
        _save = AddFile("--save", "Save the model here.", required: true);
        _learner = AddFlags<LearnerOptions>();
        _history = AddFile("--history", "Write each step of growth here, as TSV.");
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        LearnerOptions options = _learner.Read(parsed);
        TrainingEventOptions input = _events.Read(parsed);
        string? historyPath = parsed.GetValue(_history);
        string? growthFlag = historyPath is null ? _learner.Given(parsed).FirstOrDefault(GrowthFlags.Contains) : _history.Name;
        if (growthFlag is not null && !options.Grow)
        {
            throw new ConfigurationException($"{growthFlag} is for growing. Add --grow.");
        }

        using var saved = OutputFile.Create(parsed.GetRequiredValue(_save));
        ConcurrentDictionary<ulong, string>? names = historyPath is null ? null : [];
        ClassifierTraining training = Read(input, names, work);
        LearnerResult result = training.Learn(options, work);
        training.ToBundle(result, options, input.Format ?? EventFormat.Plain).WriteTo(saved);
        if (names is not null)
        {
            OutputFile.WriteAll(historyPath, Tabulate(result.History!, result.Model.Outcomes, names));
        }

        saved.Commit();
        Describe(result, options, work.Monitor);
    }

    private static ClassifierTraining Read(TrainingEventOptions input, ConcurrentDictionary<ulong, string>? names, Work work)
    {
        var parsers = new Pool<EventParser>(
            () => new EventParser(input.Format ?? EventFormat.Plain, input.Weighted) { Names = names }
        );
        List<ParsedEvent> Parse(List<TextLine> lines)
        {
            using Pool<EventParser>.Loan parser = parsers.Borrow();
            return lines.ConvertAll(parser.Item.Parse);
        }

        var training = new ClassifierTraining(InputFile.NameOf(input.Input), input.Ranking);
        NumericLabels? labels = input.Format == EventFormat.Libsvm ? new() : null;
        void AddAll(List<ParsedEvent> events) =>
            events.ForEach(parsed => Add(training, labels?.Respell(parsed) ?? parsed, input.Ranking));

        using var reader = new TextLineReader(LineReader.Open(input.Input, work.Monitor, input.Encoding));
        ChannelStages.Run(reader.Batches(Block.Size, interactive: false), Parse, AddAll, work);
        return training;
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
            float times = EventParser.ParseNumber(
                parsed.Outcome,
                parsed.Location,
                "how often the candidate was chosen",
                least: 0
            );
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

    private static string Tabulate(
        GrowthHistory history,
        IReadOnlyList<string> outcomes,
        IReadOnlyDictionary<ulong, string> names
    )
    {
        var table = new StringBuilder("step\tpredicate\toutcome\tgain\ttraining_bits\theld_out_bits\n");
        foreach ((int number, GrowthStep step) in history.Steps.Index())
        {
            foreach (AddedFeature feature in step.Added)
            {
                string predicate = names.GetValueOrDefault(feature.Key, Keys.BiasName);
                table.Append(Invariant($"{number}\t{predicate}\t{outcomes[feature.Outcome]}\t{feature.Gain:g6}\t"));
                table.Append(Invariant($"{step.TrainingBits:0.000000}\t{step.HeldOutBits:0.000000}\n"));
            }
        }

        return table.ToString();
    }
}
