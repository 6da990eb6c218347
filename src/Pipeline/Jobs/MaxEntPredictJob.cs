using System.ComponentModel;
using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Model;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;

namespace MtPrep.Pipeline;

internal sealed record PredictOptions : EventOptions
{
    [Description("Print every outcome with its probability, best first.")]
    public bool All { get; init; }

    [Description("The lines hold only predicates, with no outcome first.")]
    public bool Unlabelled { get; init; }
}

/// <summary><c>maxent predict</c>: one line out for each line in. A ranker prints each candidate's rank and probability.</summary>
internal static class MaxEntPredictJob
{
    private const string Digits = "g7";

    public static void Run(string modelPath, PredictOptions options, string? output, Work work)
    {
        (EventFormat format, MaxEntModel model) = ModelBundle.Load(modelPath).Require(Parts.Classifier);
        var parsers = new Pool<EventParser>(() =>
            new EventParser(options.Format ?? format, options.Weighted, hasOutcomes: !options.Unlabelled)
        );
        ParsedEvent Parse(TextLine line)
        {
            using Pool<EventParser>.Loan parser = parsers.Borrow();
            return parser.Item.Parse(line);
        }

        using var lines = new TextLineReader(LineReader.Open(options.Input, work.Monitor, options.Encoding));
        if (model.Outcomes.Count > 1)
        {
            Filter.Run(lines, output, (buffer, line) => Classify(buffer, Parse(line), model, options.All), "predicting", work);
            return;
        }

        using var contexts = new SequenceReader<List<ParsedEvent>>(Contexts(lines.Records().Select(Parse)), lines);
        Filter.Run(contexts, output, (buffer, context) => Rank(buffer, context, model), "ranking", work);
    }

    /// <summary>Runs of candidates, each with the blank line that ends it.</summary>
    private static IEnumerable<List<ParsedEvent>> Contexts(IEnumerable<ParsedEvent> lines)
    {
        List<ParsedEvent> context = [];
        foreach (ParsedEvent line in lines)
        {
            context.Add(line);
            if (line.Outcome is null)
            {
                yield return context;
                context = [];
            }
        }

        yield return context;
    }

    private static void Classify(LineBuffer buffer, ParsedEvent parsed, MaxEntModel model, bool all)
    {
        float[] probabilities = new float[model.Outcomes.Count];
        model.Predict(parsed.Keys, probabilities, parsed.Values);
        foreach (
            (int rank, int outcome) in BestFirst(probabilities)
                .Take(
                    parsed.Outcome is null ? 0
                    : all ? probabilities.Length
                    : 1
                )
                .Index()
        )
        {
            (rank == 0 ? buffer : buffer.Append('\t'))
                .Append(model.Outcomes[outcome])
                .Append('\t')
                .Append(probabilities[outcome], Digits);
        }

        buffer.EndLine();
    }

    private static void Rank(LineBuffer buffer, List<ParsedEvent> lines, MaxEntModel model)
    {
        float[] probabilities = new float[lines.Count(line => line.Outcome is not null)];
        for (int candidate = 0; candidate < probabilities.Length; candidate++)
        {
            model.AddScores(lines[candidate].Keys, probabilities.AsSpan(candidate, 1), lines[candidate].Values);
        }

        MaxEntModel.Softmax(probabilities);
        foreach ((int rank, int candidate) in BestFirst(probabilities).Index().OrderBy(ranked => ranked.Item))
        {
            buffer.Append(rank + 1).Append('\t').Append(probabilities[candidate], Digits).EndLine();
        }

        buffer.Append(lines.Count > probabilities.Length ? "\n" : "");
    }

    private static IEnumerable<int> BestFirst(float[] probabilities) =>
        Enumerable.Range(0, probabilities.Length).OrderByDescending(index => probabilities[index]);
}
