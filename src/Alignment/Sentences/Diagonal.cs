using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Sentences;

/// <summary>
/// How likely a token of a bead is to translate one on the other side, by their places: k = u + 1/(1 + (d/σ)²), where d is their
/// distance from the diagonal, in tokens. It has the mean 1.
/// </summary>
internal readonly struct Diagonal
{
    private const float Floor = 0.1f;
    private const float Width = 6;

    private static readonly float[] MeanByTokens = [.. Enumerable.Range(0, 4096).Select(Mean)];

    private readonly float _sourceStep;
    private readonly float _targetStep;
    private readonly float _scale;

    public Diagonal(int sourceTokens, int targetTokens)
    {
        float reach = (sourceTokens + targetTokens) / (2 * Width);
        (_sourceStep, _targetStep) = (reach / sourceTokens, reach / targetTokens);
        _scale = 1 / MeanByTokens[Math.Min(sourceTokens + targetTokens, MeanByTokens.Length - 1)];
    }

    public float this[int source, int target]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            float distance = ((source + 0.5f) * _sourceStep) - ((target + 0.5f) * _targetStep);
            return _scale * (Floor + (1 / (1 + (distance * distance))));
        }
    }

    /// <summary>The mean of k over a square whose side is r times σ: u + (2r·atan r − ln(1 + r²))/r².</summary>
    private static float Mean(int tokens)
    {
        double r = Math.Max(tokens, 1) / (2.0 * Width);
        return Floor + (float)(((2 * r * Math.Atan(r)) - Math.Log(1 + (r * r))) / (r * r));
    }
}
