using System.Numerics.Tensors;
using MtPrep.Alignment.Model;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Filtering;

/// <summary>ln of the odds that a pair is sound, and its likeliest flaw if it is not.</summary>
internal readonly record struct Judgement(double Score, Flaw LikeliestFlaw);

/// <summary>Tells sound pairs from flawed ones, with an outcome for each <see cref="Flaw"/>. Safe to share.</summary>
internal sealed class PairFilter
{
    /// <summary>
    /// Training sees several flawed pairs for each sound one, and none of the doubtful ones. This puts a score of 0 where about
    /// one pair in fifty of a clean corpus falls below it.
    /// </summary>
    public const double PriorLogOdds = 4.8;

    private const int FirstFlaw = (int)Flaw.None + 1;

    private static readonly int OutcomeCount = Enum.GetValues<Flaw>().Length;

    private readonly MaxEntModel _classifier;
    private readonly Pool<PairFeatures> _features;

    public PairFilter(AlignmentModel aligner, MaxEntModel classifier)
    {
        Aligner = aligner;
        NewFeatures = PairFeatures.MakerFor(aligner.Table);
        _classifier = classifier;
        _features = new Pool<PairFeatures>(NewFeatures);
    }

    public AlignmentModel Aligner { get; }

    /// <summary>For a caller that reads more of a pair than its judgement.</summary>
    public Func<PairFeatures> NewFeatures { get; }

    /// <summary>Takes a pair that can be aligned.</summary>
    public Judgement Judge(Sentence source, Sentence target)
    {
        using Pool<PairFeatures>.Loan features = _features.Borrow();
        return Judge(features.Item.Of(source, target));
    }

    public Judgement Judge(FeatureBag bag) => Judge(_classifier, bag.Predicates, bag.Values);

    public static Judgement Judge(MaxEntModel classifier, ReadOnlySpan<ulong> predicates, ReadOnlySpan<float> values)
    {
        Span<float> scores = stackalloc float[OutcomeCount];
        classifier.AddScores([Keys.Bias], scores);
        classifier.AddScores(predicates, scores, values);

        int likeliest = FirstFlaw + TensorPrimitives.IndexOfMax<float>(scores[FirstFlaw..]);

        // ln Σ exp(score) over the flaws, from the largest so that nothing overflows.
        double relativeSum = 0;
        foreach (float score in scores[FirstFlaw..])
        {
            relativeSum += Math.Exp(score - scores[likeliest]);
        }

        double logFlawed = scores[likeliest] + Math.Log(relativeSum);
        return new Judgement(scores[(int)Flaw.None] - logFlawed + PriorLogOdds, (Flaw)likeliest);
    }
}
