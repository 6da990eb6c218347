using System.CommandLine;
using System.ComponentModel;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Storage;

namespace MtPrep.Cli.Learning;

internal sealed record PredictOptions : EventOptions
{
    [Description("Print every outcome with its probability, best first.")]
    public bool All { get; init; }

    [Description("The lines hold only predicates, with no outcome first.")]
    public bool Unlabelled { get; init; }
}

/// <summary>One line out for each line in. A ranker prints each candidate's rank and probability.</summary>
internal sealed class MaxEntPredictCommand : JobCommand
{
    private const string Digits = "g7";

    private readonly Option<string> _model;
    private readonly Flags<PredictOptions> _options;
    private readonly Option<string> _output;

    public MaxEntPredictCommand()
        : base(
            "predict",
            "Print each event's best outcome and its probability.",
            "mtprep maxent predict --model model.mtprep -i test.events --all"
        )
    {
        _model = AddModel();
        _options = AddFlags<PredictOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        PredictOptions options = _options.Read(parsed);
        string? output = parsed.GetValue(_output);
        (EventFormat format, MaxEntModel model) = ModelBundle.Load(parsed.GetRequiredValue(_model)).Require(SavedClassifier.Part);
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
            int shown = options.All ? model.Outcomes.Count : 1;
            new Streamer("predicting", output, work).Run(lines, (buffer, line) => Classify(buffer, Parse(line), model, shown));
            return;
        }

        using var contexts = new SequenceReader<List<ParsedEvent>>(Contexts(lines.Records().Select(Parse)), lines);
        new Streamer("ranking", output, work).Run(contexts, (buffer, context) => Rank(buffer, context, model));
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
