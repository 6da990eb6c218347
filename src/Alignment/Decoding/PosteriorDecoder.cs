using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;

namespace MtPrep.Alignment.Decoding;

/// <summary>Keeps the links whose two posteriors have a geometric mean above a threshold. One for each thread.</summary>
internal sealed class PosteriorDecoder(PairInference inference)
{
    private readonly Matrix _agreement = new(); // [source, target]: the product of the two posteriors
    private readonly DiagonalGrower _diagonalGrower = new(inference);
    private readonly bool[] _sourceLinked = new bool[Lattice.MaxWords];
    private readonly bool[] _targetLinked = new bool[Lattice.MaxWords];

    /// <summary>Fills the empty list <paramref name="links"/> with the cells above the threshold, or else the best one.</summary>
    public static void Decode(Matrix probabilities, float threshold, List<Link> links)
    {
        AddAbove(probabilities, threshold, links);
        if (links.Count == 0)
        {
            // The best guess of a weak pair, so that an empty line always means a pair that could not be aligned.
            (int source, int target) = Math.DivRem(TensorPrimitives.IndexOfMax<float>(probabilities.Cells), probabilities.Stride);
            links.Add(new Link(source, target));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddAbove(Matrix cells, float threshold, List<Link> links)
    {
        for (int source = 0; source < cells.Rows; source++)
        {
            for (int start = 0; start < cells.Stride; start += Kernels.MaskWidth)
            {
                ulong above = Kernels.Above(cells[source][start..], threshold);
                while (above != 0)
                {
                    links.Add(new Link(source, start + Kernels.TakeLowestBit(ref above)));
                }
            }
        }
    }

    /// <summary>Fills the empty list <paramref name="links"/>, in no particular order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(DecodingOptions options, List<Link> links)
    {
        float threshold = (float)options.Threshold;
        _agreement.Reshape(inference.Source.Length, inference.Target.Length + 1);
        Kernels.Multiply(inference.ForwardPosterior.Cells, inference.ReversePosterior.Cells, _agreement.Cells);
        if (options.Decode == DecodingMethod.Posterior)
        {
            AddAbove(_agreement, threshold * threshold, links);
            return;
        }

        Decode(_agreement, threshold * threshold, links);
        if (options.Decode == DecodingMethod.PosteriorGrow)
        {
            Grow(threshold, links);
        }
        else
        {
            _diagonalGrower.Grow(links, threshold);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUnlinked(ReadOnlySpan<bool> linked, int position) =>
        (uint)position < (uint)linked.Length && !linked[position];

    /// <summary>
    /// Agreement favours one-to-one links, since one direction cannot give a word two. So an unlinked word joins its neighbour's
    /// link when its own direction alone passes the threshold.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(float threshold, List<Link> links)
    {
        Span<bool> sourceLinked = _sourceLinked.AsSpan(0, inference.Source.Length);
        Span<bool> targetLinked = _targetLinked.AsSpan(0, inference.Target.Length);
        sourceLinked.Clear();
        targetLinked.Clear();
        foreach ((int source, int target) in links)
        {
            sourceLinked[source] = true;
            targetLinked[target] = true;
        }

        int agreedCount = links.Count;
        for (int k = 0; k < agreedCount; k++)
        {
            (int source, int target) = links[k];
            for (int side = -1; side <= 1; side += 2)
            {
                if (IsUnlinked(sourceLinked, source + side) && inference.ReversePosterior[source + side, target] > threshold)
                {
                    Add(links, source + side, target);
                }

                if (IsUnlinked(targetLinked, target + side) && inference.ForwardPosterior[source, target + side] > threshold)
                {
                    Add(links, source, target + side);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(List<Link> links, int source, int target)
    {
        links.Add(new Link(source, target));
        _sourceLinked[source] = true;
        _targetLinked[target] = true;
    }
}
