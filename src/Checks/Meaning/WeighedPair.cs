using System.Runtime.CompilerServices;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Words;
using MtPrep.Checks.Filtering;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Meaning;

/// <summary>What the filter and the aligner say of one pair at a time. One for each thread.</summary>
internal sealed class WeighedPair
{
    /// <summary>The association that a shared spelling stands for. A copy has 1.</summary>
    private const float SpelledAlike = 0.3f;

    private const float LeastLink = 0.02f;

    private readonly PairFilter _filter;
    private readonly PairFeatures _features;
    private readonly PairInference _inference = new();
    private readonly Matrix _agreement = new();
    private readonly List<Link> _links = [];

    public WeighedPair(PairFilter filter)
    {
        _filter = filter;
        _features = filter.NewFeatures();
        Source = new WeighedSide(_features.Source);
        Target = new WeighedSide(_features.Target);
    }

    public Judgement Judgement { get; private set; }

    public WeighedSide Source { get; }

    public WeighedSide Target { get; }

    /// <summary>(s − t) / √(s + t), of the lengths in characters once the corpus's ratio is divided out.</summary>
    public double SourceExcess
    {
        get
        {
            double scale = Math.Sqrt(_features.Target.Language.Characters / _features.Source.Language.Characters);
            (double source, double target) = (Source.Length * scale, Target.Length / scale);
            return (source - target) / Math.Sqrt(source + target);
        }
    }

    /// <summary>Of the target's content words, those that it repeats more often than the source repeats its own.</summary>
    public double RepeatedShare => Math.Max(Target.Repeats - Source.Repeats, 0) / (Target.ContentWords + 2.0);

    /// <summary>Takes a pair that can be aligned. The result is valid until the next.</summary>
    public WeighedPair Of(Sentence source, Sentence target)
    {
        Judgement = _filter.Judge(_features.Of(source, target));
        _inference.Load(_filter.Aligner, _features.Source.Profiles, _features.Target.Profiles);
        _inference.Infer();
        Source.Begin(source);
        Target.Begin(target);
        OfferLinks();
        Source.Weigh(AssociationOf);
        Target.Weigh((word, partner) => AssociationOf(partner, word));
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferLinks()
    {
        _agreement.Reshape(_features.Source.Length, _features.Target.Length + 1);
        Kernels.Multiply(_inference.ForwardPosterior.Cells, _inference.ReversePosterior.Cells, _agreement.Cells);
        _links.Clear();
        PosteriorDecoder.AddAbove(_agreement, LeastLink * LeastLink, _links);
        foreach ((int s, int t) in _links)
        {
            Source.Offer(s, t, _agreement[s, t]);
            Target.Offer(t, s, _agreement[s, t]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float AssociationOf(int s, int t)
    {
        (WordFacts source, WordFacts target) = (_features.Source.Words[s], _features.Target.Words[t]);
        bool isAlike = Spelling.AreAlike(source.Profile.Signature, target.Profile.Signature);
        return source.Word == target.Word ? 1 : Math.Max(_features.AssociationOf(s, t), isAlike ? SpelledAlike : 0);
    }
}
