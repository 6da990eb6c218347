namespace MtPrep.Alignment.Sentences;

/// <summary>The lengths of one to six neighbouring sentences of a side, whose logarithms are taken to be normal.</summary>
internal sealed class ChanceLengths
{
    private const double LeastDeviation = 0.25;
    private const double FurthestSquared = 9;

    private readonly float[][] _logDensities;

    public ChanceLengths(Side side) => _logDensities = [.. Enumerable.Range(1, Shape.Longest).Select(count => Fit(side, count))];

    public float LogDensity(int start, int count) => _logDensities[count - 1][start];

    private static float[] Fit(Side side, int count)
    {
        double[] logs =
        [
            .. from start in Enumerable.Range(0, Math.Max(side.Count - count + 1, 0))
               select Math.Log(side.Length(start, start + count) + LengthEvidence.Padding),
        ];
        double mean = logs.Sum() / logs.Length;
        double variance = (logs.Sum(log => (log - mean) * (log - mean)) + (1.0 / count)) / (logs.Length + 1);
        variance = Math.Max(variance, LeastDeviation * LeastDeviation);
        double peak = -0.5 * Math.Log(2 * Math.PI * variance);
        double Squared(double log) => Math.Min((log - mean) * (log - mean) / variance, FurthestSquared);
        return Array.ConvertAll(logs, log => (float)(peak - (Squared(log) / 2)));
    }
}
