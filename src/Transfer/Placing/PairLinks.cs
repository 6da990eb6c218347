using System.Runtime.CompilerServices;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;

namespace MtPrep.Transfer.Placing;

/// <summary>
/// The fragments of a pair, and how strongly each two are linked, from 0 to 1. Valid until the decoder takes another pair.
/// </summary>
internal sealed class PairLinks
{
    /// <summary>Two unknown words have an association of 1, and are linked only for where they stand.</summary>
    private const float LeastAssociation = 2;

    private readonly LinkDecoder? _decoder;

    /// <summary>At [i, j], the strengths of target fragment j summed over the source fragments before i.</summary>
    private readonly float[] _sums;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PairLinks(Fragments source, Fragments target, LinkDecoder? decoder, Hints hints)
    {
        Source = source;
        Target = target;
        _decoder = decoder?.Align(source.Words, target.Words);
        _sums = new float[(source.Count + 1) * target.Count];
        var strengths = new Strengths(source, target, _sums.AsMemory(target.Count));
        if (decoder is null)
        {
            strengths.LinkDiagonal();
        }
        else
        {
            decoder.CopyStrengths(strengths.Cells.Span, target.Count);
        }

        hints.ApplyTo(strengths);
        for (int cell = target.Count; cell < _sums.Length; cell++)
        {
            _sums[cell] += _sums[cell - target.Count];
        }
    }

    public Fragments Source { get; }

    public Fragments Target { get; }

    /// <summary>0 for a fragment before the first or after the last.</summary>
    public float this[int source, int target] => Source.Has(source) && Target.Has(target) ? From(source, source + 1, target) : 0;

    /// <summary>The strength of a target fragment's links to the source between two gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float From(int firstGap, int lastGap, int target) =>
        _sums[(lastGap * Target.Count) + target] - _sums[(firstGap * Target.Count) + target];

    /// <summary>Whether a link joins the two stretches, between words that are known to go together or spelled alike.</summary>
    public bool Attests(Stretch source, Stretch target)
    {
        foreach (Link link in _decoder is null ? [] : _decoder.Links)
        {
            if (source.Holds(link.Source) && target.Holds(link.Target) && _decoder!.Association(link) >= LeastAssociation)
            {
                return true;
            }
        }

        return false;
    }
}
