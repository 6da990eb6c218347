using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Rescoring;

namespace MtPrep.Alignment.Decoding;

/// <summary>Aligns one pair at a time. The results are valid until the next. One for each thread.</summary>
internal sealed class LinkDecoder(AlignmentModel model, DecodingOptions options)
{
    /// <summary>The score of a pair that cannot be aligned: finite, and below any real one.</summary>
    public const double Unalignable = -100;

    private readonly PairInference _inference = new();
    private readonly Symmetrizer _symmetrizer = new();
    private readonly LinkScorer? _scorer = options.Decode == DecodingMethod.LinkModel ? new(model.LinkModel!) : null;
    private readonly List<Link> _links = [];
    private readonly List<Link> _forward = [];
    private readonly List<Link> _reverse = [];

    public ReadOnlySpan<Link> Links => CollectionsMarshal.AsSpan(_links);

    public double Score { get; private set; }

    private PosteriorDecoder Posteriors => field ??= new PosteriorDecoder(_inference);

    /// <summary>Whether a model with these directions can be decoded this way.</summary>
    public static bool Supports(DecodingMethod decoding, bool hasForward, bool hasReverse) =>
        decoding switch
        {
            DecodingMethod.PosteriorGrow or DecodingMethod.Posterior or DecodingMethod.Viterbi => true,
            DecodingMethod.PosteriorGrowDiag or DecodingMethod.LinkModel => true,
            DecodingMethod.Forward => hasForward,
            DecodingMethod.Reverse => hasReverse,
            _ => hasForward && hasReverse,
        };

    /// <summary>The link model's, or else the geometric mean of the link's two posteriors.</summary>
    public float Probability(Link link)
    {
        (int source, int target) = _inference.WordsOf(link);
        float product = _inference.ForwardPosterior[source, target] * _inference.ReversePosterior[source, target];
        return _scorer?.Probabilities[source, target] ?? MathF.Min(MathF.Sqrt(product), 1);
    }

    /// <summary>
    /// The arithmetic mean of a link's two posteriors, which is high if either direction believes in it. The characters of a
    /// group share it.
    /// </summary>
    public float Weight(Link link)
    {
        Link words = _inference.WordsOf(link);
        float forward = _inference.ForwardPosterior[words.Source, words.Target];
        return (forward + _inference.ReversePosterior[words.Source, words.Target]) / (2 * _inference.TokenPairsIn(words));
    }

    /// <summary>
    /// For every two tokens, a row of <paramref name="targetTokens"/> at a time: the link model's probability, or else the mean
    /// of the two posteriors. The characters of a group share what the group has from the other side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyStrengths(Span<float> cells, int targetTokens)
    {
        ProfiledSentence sources = _inference.SourceSentence;
        ProfiledSentence targets = _inference.TargetSentence;
        for (int token = 0; token * targetTokens < cells.Length; token++)
        {
            int word = sources.WordAt(token);
            float share = 0.5f / sources.TokensIn(word);
            Span<float> forward = (_scorer?.Probabilities ?? _inference.ForwardPosterior)[word];
            Span<float> reverse = (_scorer?.Probabilities ?? _inference.ReversePosterior)[word];
            Span<float> row = cells.Slice(token * targetTokens, targetTokens);
            for (int target = 0; target < row.Length; target++)
            {
                int targetWord = targets.WordAt(target);
                row[target] = share * (forward[targetWord] + reverse[targetWord]);
            }
        }
    }

    /// <summary>How many times likelier than chance the two words are to translate each other, wherever they stand.</summary>
    public float Association(Link link)
    {
        (int source, int target) = _inference.WordsOf(link);
        return _inference.Evidence.Emissions.Reverse[source, target];
    }

    public LinkDecoder Align(ProfiledBlock block, int pair)
    {
        if (Begin(block.Ids.Source[pair].Length, block.Ids.Target[pair].Length))
        {
            _inference.Load(model, block, pair);
            Decode();
        }

        return this;
    }

    public LinkDecoder Align(ReadOnlySpan<string> source, ReadOnlySpan<string> target)
    {
        if (Begin(source.Length, target.Length))
        {
            _inference.Load(model, source, target);
            Decode();
        }

        return this;
    }

    public PairAlignment ToAlignment() => new([.. _links], [.. _links.Select(Probability)], Score);

    private static void Viterbi(DirectionalModel direction, Lattice lattice, bool emitsSource, List<Link> links)
    {
        direction.Positions.Viterbi(lattice);
        links.Clear();
        for (int j = 0; j < lattice.J; j++)
        {
            int i = lattice.Best[j];
            if (i != Lattice.Null)
            {
                links.Add(emitsSource ? new Link(j, i) : new Link(i, j));
            }
        }
    }

    private void ForwardViterbi(List<Link> links) => Viterbi(model.Forward!, _inference.Forward, emitsSource: false, links);

    private void ReverseViterbi(List<Link> links) => Viterbi(model.Reverse!, _inference.Reverse, emitsSource: true, links);

    /// <summary>Forgets the last pair, and says whether one of these lengths can be aligned.</summary>
    private bool Begin(int sourceLength, int targetLength)
    {
        _links.Clear();
        Score = Unalignable;
        return AlignmentModel.Fits(sourceLength, targetLength);
    }

    private void Decode()
    {
        _inference.Infer();
        Score = _inference.Score;
        switch (options.Decode)
        {
            case DecodingMethod.Posterior or DecodingMethod.PosteriorGrow or DecodingMethod.PosteriorGrowDiag:
                Posteriors.Decode(options, _links);
                break;
            case DecodingMethod.LinkModel:
                _scorer!.Score(_inference.Evidence);
                PosteriorDecoder.Decode(_scorer.Probabilities, (float)options.Threshold, _links);
                break;
            case DecodingMethod.Reverse:
            case DecodingMethod.Viterbi when model.Reverse is not null:
                ReverseViterbi(_links);
                break;
            case DecodingMethod.Forward or DecodingMethod.Viterbi:
                ForwardViterbi(_links);
                break;
            default:
                ForwardViterbi(_forward);
                ReverseViterbi(_reverse);
                _symmetrizer.Combine(_forward, _reverse, Symmetrizer.MethodOf(options.Decode), _links);
                break;
        }

        if (_inference.SourceSentence.HasGroups || _inference.TargetSentence.HasGroups)
        {
            LinkTokensOfWords();
        }

        _links.Sort();
    }

    /// <summary>Every character of a group gets the group's links.</summary>
    private void LinkTokensOfWords()
    {
        ProfiledSentence sources = _inference.SourceSentence;
        ProfiledSentence targets = _inference.TargetSentence;
        int wordLinks = _links.Count;
        for (int k = 0; k < wordLinks; k++)
        {
            Link words = _links[k];
            for (int source = sources.StartOf(words.Source); source < sources.StartOf(words.Source + 1); source++)
            {
                for (int target = targets.StartOf(words.Target); target < targets.StartOf(words.Target + 1); target++)
                {
                    _links.Add(new Link(source, target));
                }
            }
        }

        _links.RemoveRange(0, wordLinks);
    }
}
