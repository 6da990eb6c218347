using System.Runtime.CompilerServices;

namespace MtPrep.Transfer.Placing;

/// <summary>
/// Scores each gap of the translation as the place of an edge, in units of one certain link. The weights are round numbers from
/// the middle of a wide range in which accuracy hardly changes.
/// </summary>
internal sealed class GapScorer(PairLinks links)
{
    /// <summary>What a span pays for each fragment in it, and for each link that leaves it.</summary>
    private const float FragmentCost = 0.25f;
    private const float CrossingCost = 0.25f;

    /// <summary>For standing right beside the translation of the word that a point touches, as a footnote mark does.</summary>
    private const float TouchBonus = 0.5f;

    /// <summary>For a neighbour that is a word where the source has one, and punctuation where it has that.</summary>
    private const float NeighbourBonus = 0.2f;

    /// <summary>For a gap inside a token, if the source's is inside one too, and if it is not.</summary>
    private const float InsideTokenBonus = 0.5f;
    private const float InsideTokenCost = 0.1f;

    /// <summary>Across the whole line. It decides only where no link does.</summary>
    private const float DistanceCost = 0.05f;

    private readonly Fragments _source = links.Source;
    private readonly Fragments _target = links.Target;

    /// <summary>How much a point heeds the words at each distance from it.</summary>
    private static ReadOnlySpan<float> Heed => [1, 0.6f, 0.35f, 0.2f, 0.1f];

    /// <summary>
    /// A span scores the sum over its fragments of their links to <paramref name="stretch"/>, less the costs. With running sums,
    /// that is a score for where it opens plus one for where it closes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Preference ForSpan(Stretch stretch)
    {
        (int first, int last) = stretch;
        float[] opening = new float[_target.Count + 1];
        float[] closing = new float[_target.Count + 1];
        float sum = 0;
        for (int gap = 0; gap <= _target.Count; gap++)
        {
            opening[gap] = GapLikeness(first, gap) + FragmentLikeness(first, gap) - sum;
            closing[gap] = GapLikeness(last, gap) + FragmentLikeness(last - 1, gap - 1) + sum;
            if (gap < _target.Count)
            {
                float inside = links.From(first, last, gap);
                float outside = links.From(0, _source.Count, gap) - inside;
                sum += inside - (CrossingCost * outside) - FragmentCost;
            }
        }

        return new Preference(opening, closing);
    }

    /// <summary>A point wants the translations of the words before it on its left, and of those after it on its right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Preference ForPoint(int offset)
    {
        int sourceGap = _source.GapAt(offset);
        bool touchesPrevious = offset == _source.StartOfGap(sourceGap);
        bool touchesNext = offset == _source.EndOfGap(sourceGap);
        float[] scores = new float[_target.Count + 1];
        float sum = 0;
        for (int gap = 0; gap <= _target.Count; gap++)
        {
            float touching = (touchesPrevious ? links[sourceGap - 1, gap - 1] : 0) + (touchesNext ? links[sourceGap, gap] : 0);
            float neighbours = FragmentLikeness(sourceGap - 1, gap - 1) + FragmentLikeness(sourceGap, gap);
            scores[gap] = GapLikeness(sourceGap, gap) + neighbours + (TouchBonus * touching) + sum;
            for (int distance = 0; distance < Heed.Length; distance++)
            {
                sum += Heed[distance] * (links[sourceGap - 1 - distance, gap] - links[sourceGap + distance, gap]);
            }
        }

        return new Preference(scores, Closing: null);
    }

    /// <summary>A boundary, such as the start of a list's item, belongs to no word: all words have an equal say.</summary>
    public Preference ForBoundary(int sourceGap)
    {
        float[] scores = new float[_target.Count + 1];
        float sum = 0;
        for (int gap = 0; gap <= _target.Count; gap++)
        {
            float neighbours = FragmentLikeness(sourceGap - 1, gap - 1) + FragmentLikeness(sourceGap, gap);
            scores[gap] = GapLikeness(sourceGap, gap) + neighbours + sum;
            sum += gap < _target.Count ? links.From(0, sourceGap, gap) - links.From(sourceGap, _source.Count, gap) : 0;
        }

        return new Preference(scores, Closing: null);
    }

    private float GapLikeness(int sourceGap, int gap)
    {
        float distance = Math.Abs(((float)sourceGap / _source.Count) - ((float)gap / _target.Count));
        float forEntering = _source.IsInsideToken[sourceGap] ? InsideTokenBonus : -InsideTokenCost;
        return (_target.IsInsideToken[gap] ? forEntering : 0) - (DistanceCost * distance);
    }

    private float FragmentLikeness(int source, int target) =>
        _source.Has(source) && _target.Has(target) && _source.IsSymbol(source) == _target.IsSymbol(target) ? NeighbourBonus : 0;
}
