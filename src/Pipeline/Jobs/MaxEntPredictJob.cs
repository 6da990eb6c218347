using System.ComponentModel;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Storage;
using MtPrep.Pipeline.Classifying;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

/// <summary>One line out for each event. A ranker prints each candidate's rank and probability.</summary>
internal sealed partial record MaxEntPredictJob : ModelJob
{
    private const string Digits = "g7";

    public EventOptions Events { get; init; } = new();

    [Description("Print every outcome with its probability, best first.")]
    public bool All { get; init; }

    [Description("The lines hold only predicates, with no outcome first.")]
    public bool Unlabelled { get; init; }

    public void Run(Work work)
    {
        using OutputSet outputs = Begin(work);
        (EventFormat format, MaxEntModel model) = ModelBundle.Load(Model).Require(SavedClassifier.Part);
        var parsers = new Pool<EventParser>(() => new(Events.Format ?? format, Events.Weighted, hasOutcomes: !Unlabelled));
        ParsedEvent Parse(TextLine line)
        {
            using Pool<EventParser>.Loan parser = parsers.Borrow();
            return parser.Item.Parse(line);
        }

        IEnumerable<TextLine> lines = CorpusReaders.Lines([Events.Input], Events.Encoding, work.Monitor);
        if (model.Outcomes.Count > 1)
        {
            new BatchLoop<ParsedEvent>("predicting", "lines", work)
                .Printing(outputs[Output], (buffer, parsed) => Classify(buffer, parsed, model, All ? model.Outcomes.Count : 1))
                .Run(lines, Parse);
        }
        else
        {
            new BatchLoop<List<ParsedEvent>>("ranking", "lines", work)
                .Printing(outputs[Output], (buffer, context) => Rank(buffer, context, model))
                .Run(Contexts(lines.Select(Parse)));
        }

        outputs.Commit();
    }

    /// <summary>Runs of candidates, each with the blank line that ends it.</summary>
    private static IEnumerable<List<ParsedEvent>> Contexts(IEnumerable<ParsedEvent> lines)
    {
        List<ParsedEvent> context = [];
        foreach (ParsedEvent line in lines)
        {
            context.Add(line);
            if (line.IsBlank)
            {
                yield return context;
                context = [];
            }
        }

        yield return context;
    }

    private static void Classify(LineBuffer buffer, ParsedEvent parsed, MaxEntModel model, int shown)
    {
        if (!parsed.IsBlank)
        {
            float[] probabilities = new float[model.Outcomes.Count];
            model.Predict(parsed.Keys, probabilities, parsed.Values);
            foreach ((int rank, int outcome) in BestFirst(probabilities).Take(shown).Index())
            {
                buffer.Separate(rank, '\t').Append(model.Outcomes[outcome]).Append('\t').Append(probabilities[outcome], Digits);
            }
        }

        buffer.EndLine();
    }

    private static void Rank(LineBuffer buffer, List<ParsedEvent> lines, MaxEntModel model)
    {
        float[] probabilities = new float[lines.Count(line => !line.IsBlank)];
        for (int candidate = 0; candidate < probabilities.Length; candidate++)
        {
            model.AddScores(lines[candidate].Keys, probabilities.AsSpan(candidate, 1), lines[candidate].Values);
        }

        MaxEntModel.Softmax(probabilities);
        foreach ((int rank, int candidate) in BestFirst(probabilities).Index().OrderBy(ranked => ranked.Item))
        {
            buffer.Append(rank + 1).Append('\t').Append(probabilities[candidate], Digits).EndLine();
        }

        if (lines is [.., { IsBlank: true }])
        {
            buffer.EndLine();
        }
    }

    private static IEnumerable<int> BestFirst(float[] probabilities) =>
        Enumerable.Range(0, probabilities.Length).OrderByDescending(index => probabilities[index]);
}
