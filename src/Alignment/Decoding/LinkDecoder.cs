using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Decoding;

/// <summary>Aligns one pair at a time. The results are valid until the next. One for each thread.</summary>
internal sealed class LinkDecoder(AlignmentModel model, DecodingOptions options)
{
    /// <summary>The score of a pair that cannot be aligned: finite, and below any real one.</summary>
    public const double Unalignable = -100;

    private readonly PairInference _inference = new();
    private readonly Symmetrizer _symmetrizer = new();
    private readonly Matrix _agreed = new();
    private readonly List<Link> _links = [];
    private readonly List<Link> _forward = [];
    private readonly List<Link> _reverse = [];
    private readonly bool[] _sourceLinked = new bool[Lattice.MaxWords];
    private readonly bool[] _targetLinked = new bool[Lattice.MaxWords];

    public ReadOnlySpan<Link> Links => CollectionsMarshal.AsSpan(_links);

    public double Score { get; private set; }

    /// <summary>Whether a model with these directions can be decoded this way.</summary>
    public static bool Supports(DecodingMethod decoding, bool hasForward, bool hasReverse) =>
        decoding switch
        {
            DecodingMethod.PosteriorGrow or DecodingMethod.Posterior or DecodingMethod.Viterbi => true,
            DecodingMethod.Forward => hasForward,
            DecodingMethod.Reverse => hasReverse,
            _ => hasForward && hasReverse,
        };

    /// <summary>The geometric mean of a link's two posteriors.</summary>
    public float Probability(Link link) =>
        MathF.Min(
            MathF.Sqrt(
                _inference.ForwardPosterior[link.Source, link.Target] * _inference.ReversePosterior[link.Source, link.Target]
            ),
            1
        );

    /// <summary>The arithmetic mean of a link's two posteriors, which is high if either direction believes in it.</summary>
    public float Weight(int source, int target) =>
        (_inference.ForwardPosterior[source, target] + _inference.ReversePosterior[source, target]) / 2;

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

    private static List<Link> Viterbi(DirectionalModel direction, Lattice lattice, bool emitsSource, List<Link> links)
    {
        direction.Positions.Viterbi(lattice);
        links.Clear();
        for (int j = 0; j < lattice.J; j++)
        {
            if (lattice.Best[j] is not Lattice.Null and int i)
            {
                links.Add(emitsSource ? new Link(j, i) : new Link(i, j));
            }
        }

        return links;
    }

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
            case DecodingMethod.Posterior or DecodingMethod.PosteriorGrow:
                KeepLikely((float)options.Threshold);
                break;
            case DecodingMethod.Reverse:
            case DecodingMethod.Viterbi when model.Reverse is not null:
                Viterbi(model.Reverse!, _inference.Reverse, emitsSource: true, _links);
                break;
            case DecodingMethod.Forward or DecodingMethod.Viterbi:
                Viterbi(model.Forward!, _inference.Forward, emitsSource: false, _links);
                break;
            default:
                _symmetrizer.Combine(
                    Viterbi(model.Forward!, _inference.Forward, emitsSource: false, _forward),
                    Viterbi(model.Reverse!, _inference.Reverse, emitsSource: true, _reverse),
                    Symmetrizer.MethodOf(options.Decode),
                    _links
                );
                break;
        }

        _links.Sort();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepLikely(float threshold)
    {
        (int sourceLength, int targetLength) = (_inference.Source.Length, _inference.Target.Length);
        _agreed.Reset(sourceLength, targetLength + 1);
        Kernels.Multiply(_inference.ForwardPosterior.Cells, _inference.ReversePosterior.Cells, _agreed.Cells);
        Array.Clear(_sourceLinked, 0, sourceLength);
        Array.Clear(_targetLinked, 0, targetLength);
        for (int s = 0; s < sourceLength; s++)
        {
            for (int start = 0; start < targetLength; start += Kernels.MaskWidth)
            {
                for (ulong above = Kernels.Above(_agreed[s][start..], threshold * threshold); above != 0; above &= above - 1)
                {
                    int t = start + BitOperations.TrailingZeroCount(above);
                    _links.Add(new Link(s, t));
                    _sourceLinked[s] = _targetLinked[t] = true;
                }
            }
        }

        if (options.Decode == DecodingMethod.PosteriorGrow)
        {
            if (_links.Count == 0)
            {
                // The best guess of a weak pair, so that an empty line always means a pair that could not be aligned.
                (int s, int t) = Math.DivRem(Kernels.IndexOfMax(_agreed.Cells), _agreed.Stride);
                _links.Add(new Link(s, t));
                _sourceLinked[s] = _targetLinked[t] = true;
            }

            Grow(threshold);
        }
    }

    /// <summary>
    /// Agreement favours one-to-one links, since one direction cannot give a word two. So an unlinked word joins its neighbour's
    /// link when its own direction alone passes the threshold.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(float threshold)
    {
        for (int k = 0, agreed = _links.Count; k < agreed; k++)
        {
            for (int side = -1; side <= 1; side += 2)
            {
                ((int s, int t), int nextSource, int nextTarget) = (_links[k], _links[k].Source + side, _links[k].Target + side);
                if (
                    (uint)nextSource < _inference.Source.Length
                    && !_sourceLinked[nextSource]
                    && _inference.ReversePosterior[nextSource, t] > threshold
                )
                {
                    _links.Add(new Link(nextSource, t));
                    _sourceLinked[nextSource] = true;
                }

                if (
                    (uint)nextTarget < _inference.Target.Length
                    && !_targetLinked[nextTarget]
                    && _inference.ForwardPosterior[s, nextTarget] > threshold
                )
                {
                    _links.Add(new Link(s, nextTarget));
                    _targetLinked[nextTarget] = true;
                }
            }
        }
    }
}
