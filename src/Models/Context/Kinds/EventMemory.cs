using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Kinds;

/// <summary>Estimates the bytes that events take, given how many the whole corpus has.</summary>
/// <param name="TrainingShare">The share of events that are for training.</param>
/// <param name="SentenceWords">The mean length of a sentence.</param>
/// <param name="Available">What the memory budget leaves for events; null for no limit.</param>
internal sealed record EventMemory(double TrainingShare, double SentenceWords, long? Available)
{
    /// <summary>A <see cref="PackedExample"/> in a list that doubles.</summary>
    public const int ExampleBytes = 32;

    /// <summary>One predicate of a training event, in the inverted index and in the tables that count and fit it.</summary>
    private const int PredicateBytes = 10;

    /// <summary>One outcome of a training event, as its count, probability, moments and residual.</summary>
    private const int OutcomeBytes = 24;

    /// <summary>A training event's row number, weight and norm.</summary>
    private const int RowBytes = 40;

    /// <summary>A sentence as one array of strings.</summary>
    public double SentenceBytes => 40 + (8 * SentenceWords);

    /// <summary>A sentence that examples are in, with its forms and tags.</summary>
    public double PassageBytes => 32 + (4 * SentenceWords);

    public bool HasRoomFor(double bytes) => Available is null || bytes <= Available;

    /// <summary>The sampled events of all splits, each with <paramref name="textBytes"/> of its sentence.</summary>
    public double ToHold(ContextOptions options, long events, double textBytes) =>
        TrainingEvents(options, events) / TrainingShare * (ExampleBytes + textBytes);

    /// <summary>What the learner adds while one model grows.</summary>
    public double ToGrow(ContextOptions options, long events, int outcomes)
    {
        int predicates = new TemplateSet(options.Templates).MaxKeys;
        return TrainingEvents(options, events) * (RowBytes + (predicates * PredicateBytes) + (outcomes * OutcomeBytes));
    }

    private double TrainingEvents(ContextOptions options, long events) => Math.Min(options.MaxEvents, events * TrainingShare);
}
