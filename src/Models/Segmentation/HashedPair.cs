using MtPrep.Alignment.Links;
using MtPrep.MaxEnt.Events;
using MtPrep.Models.Context.Pairs;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>A word as a hash, with whether it is punctuation. The edge of a sentence counts as punctuation.</summary>
internal readonly record struct HashedWord(uint Code)
{
    public static HashedWord Edge => new(1);

    public bool IsPunctuation => (Code & 1) == 1;

    public static HashedWord Of(string word) => new(((uint)Keys.Of(word) & ~1u) | (Punctuation.IsAll(word) ? 1u : 0));
}

/// <summary>All that <see cref="GapDependence"/> reads of a pair, small enough to keep for a million gaps.</summary>
internal sealed class HashedPair
{
    private static readonly (short First, short Last) Unlinked = (short.MaxValue, short.MinValue);

    private readonly HashedWord[] _source;
    private readonly HashedWord[] _target;
    private readonly uint[] _renderings;
    private readonly (short Last, short First)[] _targetBounds;
    private readonly (short First, short Last)[] _places;

    public HashedPair(AlignedPair pair)
    {
        _source = Array.ConvertAll(pair.Source.Words, HashedWord.Of);
        _target = Array.ConvertAll(pair.Target.Words, HashedWord.Of);
        _renderings = new uint[_source.Length];
        _places = [.. Enumerable.Repeat(Unlinked, _source.Length)];
        foreach (Link link in pair.Links)
        {
            (short first, short last) = _places[link.Source];
            _places[link.Source] = (Math.Min(first, (short)link.Target), Math.Max(last, (short)link.Target));
            _renderings[link.Source] = (uint)Keys.Combine(_renderings[link.Source], _target[link.Target].Code);
        }

        _targetBounds = Array.ConvertAll(
            Rifts.TargetBounds(_source.Length, pair.Links),
            bounds => ((short)bounds.LastOnLeft, (short)Math.Min(bounds.FirstOnRight, _target.Length))
        );
    }

    public int SourceLength => _source.Length;

    public int TargetLength => _target.Length;

    public HashedWord Source(int position) => (uint)position < _source.Length ? _source[position] : HashedWord.Edge;

    public HashedWord Target(int position) => (uint)position < _target.Length ? _target[position] : HashedWord.Edge;

    /// <summary>A hash of the target words that a source word is linked to.</summary>
    public uint Rendering(int position) => _renderings[position];

    /// <summary>
    /// The first and last target positions of a source word's links. With no link, they lie far off either end.
    /// </summary>
    public (int First, int Last) Place(int position) => (uint)position < _places.Length ? _places[position] : Unlinked;

    /// <summary>
    /// The last target position that is linked to the left of a gap, and the first that is linked to its right.
    /// </summary>
    public (int LastOnLeft, int FirstOnRight) TargetBounds(int gap) => _targetBounds[gap];
}
