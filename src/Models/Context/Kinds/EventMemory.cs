using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Kinds;

/// <summary>Estimates the bytes that events take, given how many the whole corpus has.</summary>
/// <param name="TrainingShare">The share of events that are for training.</param>
/// <param name="SentenceWords">The mean length of a sentence.</param>
/// <param name="Available">What the memory budget leaves for events; null for no limit.</param>
internal sealed record EventMemory(double TrainingShare, double SentenceWords, long? Available)
{
    /// <summary>An event in a list that doubles.</summary>
    private const int EventBytes = 64;

    /// <summary>One predicate of a training event, in the rows, the inverted index and the candidates.</summary>
    private const int PredicateBytes = 24;

    /// <summary>One outcome of a training event, as its score and its probability.</summary>
    private const int OutcomeBytes = 16;

    /// <summary>A sentence as one array of strings.</summary>
    public double SentenceBytes => 40 + (8 * SentenceWords);

    public bool HasRoomFor(double bytes) => Available is null || bytes <= Available;

    /// <summary>The sampled events of all splits, each with <paramref name="textBytes"/> of its sentence.</summary>
    public double ToHold(ContextOptions options, long events, double textBytes) =>
        TrainingEvents(options, events) / TrainingShare * (EventBytes + textBytes);

    /// <summary>What the learner adds while one model grows.</summary>
    public double ToGrow(ContextOptions options, long events, int outcomes)
    {
        int predicates = new TemplateSet(options.Templates).MaxKeys;
        return TrainingEvents(options, events) * ((predicates * PredicateBytes) + (outcomes * OutcomeBytes));
    }

    private double TrainingEvents(ContextOptions options, long events) => Math.Min(options.MaxEvents, events * TrainingShare);
}
