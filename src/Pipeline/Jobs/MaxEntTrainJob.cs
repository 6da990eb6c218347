using System.ComponentModel;
using MtPrep.MaxEnt;
using MtPrep.Text;

namespace MtPrep.Pipeline;

internal sealed record TrainingEventOptions : EventOptions
{
    [Description("Ranking events: a line for each candidate, starting with how often it was chosen, and a blank line after each context.")]
    public bool Ranking { get; init; }
}

/// <summary><c>maxent train</c>.</summary>
internal sealed class MaxEntTrainJob(TrainingEventOptions input, Work work)
{
    private readonly EventSetBuilder _events = new();
    private readonly Vocabulary _outcomes = new(input.Ranking ? ["chosen"] : []);
    private bool _isInContext;
    private double _totalWeight;

    public void Run(LearnerOptions options, string savePath, string? historyPath)
    {
        using var saved = OutputFile.Create(savePath);
        Dictionary<ulong, string> names = Read(keepNames: historyPath is not null);
        LearnerResult result;
        try
        {
            result = _totalWeight == 0 ? throw new LearningException("has no events. Give an outcome and its predicates on each line.")
                : _outcomes.Count == 1 && !input.Ranking ? throw new LearningException($"every event has the outcome '{Excerpt.Of(_outcomes[0])}'. The outcome must come first on each line.")
                : Learner.Train(_events, _outcomes.Words, options, work.Parallelism);
        }
        catch (LearningException error)
        {
            throw new InputException($"{InputFile.NameOf(input.Input)}: {error.Message}", error);
        }

        ModelBundle.Create("maxent train", FormattableString.Invariant($"{_totalWeight} events"), ConfigFile.Format(options with { Variance = result.Variance }))
            .With(Parts.Classifier, new SavedClassifier(input.Format ?? EventFormat.Plain, result.Model))
            .WriteTo(saved);
        if (historyPath is not null)
        {
            OutputFile.WriteAll(historyPath, Tabulate(result.History!, names));
        }

        saved.Commit();
        Describe(result, options);
    }

    private void Describe(LearnerResult result, LearnerOptions options)
    {
        if (result.History is { } history)
        {
            work.Monitor.Note(FormattableString.Invariant(
                $"Growth stopped after {history.Steps.Count - 1} steps: {history.Reason}. Step {history.BestStep} was best, at {history.Steps[history.BestStep].HeldOutBits:0.0000} held-out bits."));
        }

        work.Monitor.Note(FormattableString.Invariant(
            $"{result.Model.Weights.Length} features, variance {result.Variance:g3}, loss {result.Fit.Loss:0.000}. After {result.Fit.Passes} passes, {Setting.Format(options.Estimator)} {result.Fit.Reason}."));
    }

    private string Tabulate(GrowthHistory history, Dictionary<ulong, string> names) => "step\tpredicate\toutcome\tgain\ttraining_bits\theld_out_bits\n" + string.Concat(
        from step in history.Steps.Index()
        from feature in step.Item.Added
        select FormattableString.Invariant(
            $"{step.Index}\t{names.GetValueOrDefault(feature.Key, Keys.BiasName)}\t{_outcomes[feature.Outcome]}\t{feature.Gain:g6}\t{step.Item.TrainingBits:0.000000}\t{step.Item.HeldOutBits:0.000000}\n"));

    private Dictionary<ulong, string> Read(bool keepNames)
    {
        using var reader = new TextLineReader(LineReader.Open(input.Input, work.Monitor, input.Encoding));
        var parsers = new Pool<EventParser>(() => new EventParser(input.Format ?? EventFormat.Plain, input.Weighted) { Names = keepNames ? [] : null });
        Stages.Run(
            reader.Batches(Shard.Size, interactive: false),
            lines =>
            {
                using Pool<EventParser>.Loan parser = parsers.Borrow();
                return lines.ConvertAll(parser.Item.Parse);
            },
            events => events.ForEach(Add),
            work);
        Add(default);
        return parsers.Spare.SelectMany(parser => parser.Names ?? []).DistinctBy(name => name.Key).ToDictionary();
    }

    private void Add(ParsedEvent parsed)
    {
        if (parsed.Outcome is null)
        {
            if (_isInContext)
            {
                _events.EndContext();
            }
        }
        else if (input.Ranking)
        {
            float chosen = parsed.Weight * EventParser.ParseNumber(parsed.Outcome, parsed.Location, "how often the candidate was chosen", least: 0);
            _events.AddCandidate(parsed.Keys, chosen, parsed.Values);
            _totalWeight += chosen;
        }
        else
        {
            _events.Add(parsed.Keys, _outcomes.Add(parsed.Outcome), parsed.Weight, parsed.Values);
            _totalWeight += parsed.Weight;
        }

        _isInContext = input.Ranking && parsed.Outcome is not null;
    }
}
