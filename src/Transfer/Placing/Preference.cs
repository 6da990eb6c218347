using System.Runtime.CompilerServices;

namespace MtPrep.Transfer.Placing;

/// <summary>
/// How well each place in the translation suits one element on its own: the score of the gap where it opens, plus that of the
/// later gap where it closes. An element with no text in it is a point, and has only the first.
/// </summary>
internal sealed record Preference(float[] Opening, float[]? Closing)
{
    /// <summary>Turns scores into log probabilities, so that confidences match how often a place is right.</summary>
    private const double Sharpness = 7;

    /// <summary>Whether there is only one place for the element.</summary>
    public bool IsPinned { get; private init; }

    public static Preference PinnedTo(Stretch place, int gapCount)
    {
        float[] Only(int gap)
        {
            float[] scores = new float[gapCount];
            Array.Fill(scores, -GapSearch.Forbidden);
            scores[gap] = 0;
            return scores;
        }

        return new Preference(Only(place.FirstGap), place.IsEmpty ? null : Only(place.LastGap)) { IsPinned = true };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Stretch Best()
    {
        var best = new Stretch(0, Closing is null ? 0 : 1);
        for (int gap = 1, opening = 0; gap < Opening.Length; gap++)
        {
            opening = Opening[gap - 1] > Opening[opening] ? gap - 1 : opening;
            var candidate = new Stretch(Closing is null ? gap : opening, gap);
            best = ScoreOf(candidate) > ScoreOf(best) ? candidate : best;
        }

        return best;
    }

    /// <summary>exp(score) / Σ exp(score), over all places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float ProbabilityOf(Stretch place)
    {
        if (Closing is not null && place.IsEmpty)
        {
            return 0;
        }

        double top = Sharpness * ScoreOf(Best());
        double total = 0;
        double logOpenings = double.NegativeInfinity; // ln Σ exp(score), over the gaps before this one
        for (int gap = 0; gap < Opening.Length; gap++)
        {
            double opening = Sharpness * Opening[gap];
            total += Math.Exp((Closing is null ? opening : logOpenings + (Sharpness * Closing[gap])) - top);
            logOpenings = Math.Max(logOpenings, opening) + Math.Log(1 + Math.Exp(-Math.Abs(logOpenings - opening)));
        }

        return (float)Math.Min(Math.Exp((Sharpness * ScoreOf(place)) - top) / total, 1);
    }

    private float ScoreOf(Stretch place) => Opening[place.FirstGap] + (Closing?[place.LastGap] ?? 0);
}
