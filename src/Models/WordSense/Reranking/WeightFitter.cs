using System.Globalization;
using MtPrep.Core.Workers;

namespace MtPrep.Models.WordSense.Reranking;

/// <summary>The total that the decoder gave, our score, the length, and the match with the reference.</summary>
internal readonly record struct JudgedHypothesis(double Total, double Score, int Words, BleuCounts Counts);

/// <summary>The weights, and BLEU on the lines that they were fitted to: before is with weights of 0.</summary>
internal sealed record WeightFit(RerankingWeights Weights, int Lines, double BleuBefore, double BleuAfter);

/// <summary>
/// Searches a grid for the weights whose first choices have the best corpus BLEU. BLEU is jagged in the weights, and its highest
/// spike is luck, so each point is judged by the mean around it.
/// </summary>
internal static class WeightFitter
{
    /// <summary>Grid points on each side of 0, for each weight.</summary>
    private const int Steps = 30;

    /// <summary>The standard deviation of the smoothing, in steps. On held-out lines, 0, 3 and 5 gained less.</summary>
    private const double Bandwidth = 1.5;

    public static WeightFit Fit(IReadOnlyList<JudgedHypothesis[]> lists, Work work)
    {
        GridPoint[] grid = [.. Grid(lists)];
        double before = Bleu(lists, new RerankingWeights(Score: 0, Length: 0));
        double[] gains = work.Map(grid, point => Bleu(lists, point.Weights) - before);
        double[] smoothed = work.Map(grid, point => MeanAround(point, grid, gains));

        // The origin gains 0, so there is always a point to take.
        int best = Enumerable.Range(0, grid.Length)
            .Where(point => gains[point] >= 0)
            .OrderByDescending(point => smoothed[point])
            .ThenBy(point => grid[point].SquaredDistanceTo(default))
            .First();
        return new WeightFit(grid[best].Weights, lists.Count, before, Bleu(lists, grid[best].Weights));
    }

    private static IEnumerable<GridPoint> Grid(IReadOnlyList<JudgedHypothesis[]> lists)
    {
        double[] scoreWeights = Axis(lists, hypothesis => hypothesis.Score);
        double[] lengthWeights = Axis(lists, hypothesis => hypothesis.Words);
        return from row in Enumerable.Range(-Steps, scoreWeights.Length)
               from column in Enumerable.Range(-Steps, lengthWeights.Length)
               select new GridPoint(row, column, new RerankingWeights(scoreWeights[Steps + row], lengthWeights[Steps + column]));
    }

    /// <summary>
    /// The weights u · tan θ for evenly spaced θ between −90° and 90°. At the weight u, the feature varies as much as the
    /// decoder's totals do, so the grid suits a decoder of any scale, and reaches weights that all but overrule it.
    /// </summary>
    private static double[] Axis(IReadOnlyList<JudgedHypothesis[]> lists, Func<JudgedHypothesis, double> feature)
    {
        double totalSpread = Spread(lists, hypothesis => hypothesis.Total);
        double featureSpread = Spread(lists, feature);
        double unit = featureSpread == 0 ? 0 : (totalSpread == 0 ? 1 : totalSpread) / featureSpread;
        double stepAngle = Math.PI / 2 / (Steps + 1);
        return [.. Enumerable.Range(-Steps, (2 * Steps) + 1).Select(step => Rounded(unit * Math.Tan(step * stepAngle)))];
    }

    /// <summary>
    /// The median range within a list, among the lists that vary. A mean would follow the few lists in which a decoder has
    /// charged 100 for an unknown word.
    /// </summary>
    private static double Spread(IReadOnlyList<JudgedHypothesis[]> lists, Func<JudgedHypothesis, double> value)
    {
        double[] ranges = [.. lists.Select(list => list.Max(value) - list.Min(value)).Where(range => range > 0).Order()];
        return ranges.Length == 0 ? 0 : ranges[ranges.Length / 2];
    }

    /// <summary>To three digits, so that the weights that are printed are short, and exactly those that were tried.</summary>
    private static double Rounded(double weight) =>
        weight == 0 || !double.IsFinite(weight)
            ? 0
            : double.Parse(weight.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static double Bleu(IReadOnlyList<JudgedHypothesis[]> lists, RerankingWeights weights)
    {
        var corpus = new BleuCounts();
        foreach (JudgedHypothesis[] list in lists)
        {
            corpus.Add(list[FirstChoice(list, weights)].Counts);
        }

        return corpus.Bleu();
    }

    /// <summary>Of equal totals the earliest wins, as in the reranked list.</summary>
    private static int FirstChoice(JudgedHypothesis[] list, RerankingWeights weights)
    {
        int best = 0;
        double bestTotal = double.NegativeInfinity;
        for (int i = 0; i < list.Length; i++)
        {
            double total = weights.NewTotal(list[i].Total, list[i].Score, list[i].Words);
            if (total > bestTotal)
            {
                best = i;
                bestTotal = total;
            }
        }

        return best;
    }

    /// <summary>Σ k · gain / Σ k, with k = exp(−d² / 2σ²) for a point d steps away.</summary>
    private static double MeanAround(GridPoint centre, GridPoint[] grid, double[] gains)
    {
        double weighted = 0;
        double mass = 0;
        for (int point = 0; point < grid.Length; point++)
        {
            double kernel = Math.Exp(-centre.SquaredDistanceTo(grid[point]) / (2 * Bandwidth * Bandwidth));
            weighted += kernel * gains[point];
            mass += kernel;
        }

        return weighted / mass;
    }

    private readonly record struct GridPoint(int Row, int Column, RerankingWeights Weights)
    {
        public double SquaredDistanceTo(GridPoint other) =>
            ((Row - other.Row) * (Row - other.Row)) + ((Column - other.Column) * (Column - other.Column));
    }
}
