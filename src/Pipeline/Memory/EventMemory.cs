using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;

namespace MtPrep.Pipeline;

/// <summary>Estimates the bytes that each model's events take while it grows, given how many the whole corpus has.</summary>
/// <param name="trainingShare">The share of events that are for training.</param>
/// <param name="sentenceWords">The mean length of a sentence.</param>
internal sealed class EventMemory(double trainingShare, double sentenceWords)
{
    /// <summary>Events are sampled so that this many words can grow side by side. More do where there is room.</summary>
    public const int LeastWordsAtOnce = 2;

    /// <summary>An event in a list that doubles.</summary>
    private const int EventBytes = 64;

    /// <summary>One predicate of a training event, in the rows, the inverted index and the candidates.</summary>
    private const int PredicateBytes = 24;

    /// <summary>One outcome of a training event, as its score and its probability.</summary>
    private const int OutcomeBytes = 16;

    /// <summary>A sentence as one array of strings.</summary>
    private double SentenceBytes => 40 + (8 * sentenceWords);

    /// <summary>The gaps of a sentence share its forms, words and tags.</summary>
    public double OfGaps(SegmentationOptions options, long gaps) =>
        Held(options, gaps, 4 * SentenceBytes / Math.Max(sentenceWords - 1, 1)) + Growing(options, gaps, outcomes: 2);

    /// <summary>Patterns grow one after another.</summary>
    public double OfSwaps(ReorderingOptions options, long[] matches) =>
        matches.Sum(count => Held(options, count, 3 * SentenceBytes))
        + Growing(options, matches.DefaultIfEmpty().Max(), outcomes: 2);

    /// <summary>The events of all words are held at once. At worst, each has a sentence to itself.</summary>
    public double OfSenses(WordSenseOptions options, long[] uses, int wordsAtOnce) =>
        uses.Sum(count => Held(options, count, SentenceBytes))
        + (Math.Min(wordsAtOnce, uses.Length) * Growing(options, uses.DefaultIfEmpty().Max(), options.MaxRenderings + 2));

    private double Held(ContextOptions options, long events, double textBytes) =>
        Training(options, events) / trainingShare * (EventBytes + textBytes);

    private double Growing(ContextOptions options, long events, int outcomes) =>
        Training(options, events) * ((new TemplateSet(options.Templates).MaxKeys * PredicateBytes) + (outcomes * OutcomeBytes));

    private double Training(ContextOptions options, long events) => Math.Min(options.MaxEvents, events * trainingShare);
}
