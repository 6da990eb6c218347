using System.ComponentModel;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;

namespace MtPrep.Pipeline;

internal sealed record TrainingEventOptions : EventOptions
{
    [Description(
        "Ranking events: a line for each candidate, starting with how often it was chosen, and a blank line after each context."
    )]
    public bool Ranking { get; init; }
}

/// <summary><c>maxent train</c>.</summary>
internal sealed class MaxEntTrainJob(TrainingEventOptions input, Work work)
{
    private readonly ClassifierTraining _training = new(InputFile.NameOf(input.Input), input.Ranking);

    public void Run(LearnerOptions options, string savePath, string? historyPath)
    {
        using var saved = OutputFile.Create(savePath);
        Dictionary<ulong, string> names = Read(keepNames: historyPath is not null);
        LearnerResult result = _training.Learn(options, work);
        _training.ToBundle(result, options, input.Format ?? EventFormat.Plain).WriteTo(saved);
        if (historyPath is not null)
        {
            OutputFile.WriteAll(historyPath, Tabulate(result.History!, result.Model.Outcomes, names));
        }

        saved.Commit();
        Describe(result, options);
    }

    private void Describe(LearnerResult result, LearnerOptions options)
    {
        if (result.History is { } history)
        {
            work.Monitor.Note(
                FormattableString.Invariant(
                    $"Growth stopped after {history.Steps.Count - 1} steps: {history.Reason}. Step {history.BestStep} was best, at {history.Steps[history.BestStep].HeldOutBits:0.0000} held-out bits."
                )
            );
        }

        work.Monitor.Note(
            FormattableString.Invariant(
                $"{result.Model.Weights.Length} features, variance {result.Variance:g3}, loss {result.Fit.Loss:0.000}. After {result.Fit.Passes} passes, {Setting.Format(options.Estimator)} {result.Fit.Reason}."
            )
        );
    }

    private static string Tabulate(GrowthHistory history, IReadOnlyList<string> outcomes, Dictionary<ulong, string> names) =>
        "step\tpredicate\toutcome\tgain\ttraining_bits\theld_out_bits\n"
        + string.Concat(
            from step in history.Steps.Index()
            from feature in step.Item.Added
            select FormattableString.Invariant(
                $"{step.Index}\t{names.GetValueOrDefault(feature.Key, Keys.BiasName)}\t{outcomes[feature.Outcome]}\t{feature.Gain:g6}\t{step.Item.TrainingBits:0.000000}\t{step.Item.HeldOutBits:0.000000}\n"
            )
        );

    private Dictionary<ulong, string> Read(bool keepNames)
    {
        using var reader = new TextLineReader(LineReader.Open(input.Input, work.Monitor, input.Encoding));
        var parsers = new Pool<EventParser>(() =>
            new EventParser(input.Format ?? EventFormat.Plain, input.Weighted) { Names = keepNames ? [] : null }
        );
        Stages.Run(
            reader.Batches(Block.Size, interactive: false),
            lines =>
            {
                using Pool<EventParser>.Loan parser = parsers.Borrow();
                return lines.ConvertAll(parser.Item.Parse);
            },
            events => events.ForEach(_training.Add),
            work
        );
        return parsers.Spare.SelectMany(parser => parser.Names ?? []).DistinctBy(name => name.Key).ToDictionary();
    }
}
