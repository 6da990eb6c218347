namespace MtPrep.Alignment.Sentences;

/// <summary>
/// How much likelier a bead's lengths are as a translation than by chance, after Gale and Church 1993. Here the logarithm of
/// their ratio follows Student's t, whose long tails allow for a free translation.
/// </summary>
/// <param name="Ratio">The target's length for each unit of the source's.</param>
/// <param name="Spread">The scale of the distribution, for a long bead.</param>
internal readonly record struct LengthEvidence(double Ratio, double Spread)
{
    public const double UsualSpread = 0.15;

    /// <summary>Added to each length, so that two short sentences do not differ greatly.</summary>
    public const double Padding = 10;

    /// <summary>The length at which the variance is twice that of a long bead.</summary>
    private const double Short = 80;

    /// <summary>How many beads the wider estimate counts for, against a text's own.</summary>
    private const double Inertia = 15;

    /// <summary>Beads were chosen for their lengths, so they agree better than the true ones do.</summary>
    private const double Allowance = 1.15;
    private const double LeastSpread = 0.04;

    /// <summary>
    /// An omission skews the ratio of the total lengths, and joined sentences that of the means. These lie between.
    /// </summary>
    public static IEnumerable<double> PossibleRatios(TermCorpus corpus)
    {
        (Side source, Side target) = (corpus.Source, corpus.Target);
        double ofTotals = (target.Length(0, target.Count) + 1.0) / (source.Length(0, source.Count) + 1);
        double toMeans = (source.Count + 1.0) / (target.Count + 1);
        int steps = Math.Min((int)Math.Round(Math.Abs(Math.Log(toMeans)) / UsualSpread), 6);
        return Enumerable.Range(0, steps + 1).Select(step => ofTotals * Math.Pow(toMeans, step / Math.Max(steps, 1.0)));
    }

    /// <summary>With 4 degrees of freedom, f(z) = 0.375·(1 + z²/4)^(−5/2), and the mean of |z| is 1.</summary>
    public double LogDensity(int source, int target)
    {
        (double deviation, double widening) = Deviation(source, target);
        double variance = Spread * Spread * widening;
        double tail = 1 + (deviation * deviation / (4 * variance));
        return 0.5 * Math.Log(0.375 * 0.375 / (variance * tail * tail * tail * tail * tail));
    }

    public LengthEvidence FittedTo(Bead[] beads, TermCorpus corpus)
    {
        (int Source, int Target, float Weight)[] pairs = Array.ConvertAll(beads, bead => (
            corpus.Source.Length(bead.SourceStart, bead.SourceEnd),
            corpus.Target.Length(bead.TargetStart, bead.TargetEnd),
            bead.Probability
        ));
        double weight = pairs.Sum(pair => pair.Weight);
        double sources = pairs.Sum(pair => pair.Weight * (pair.Source + 1.0));
        double ratio = weight == 0 ? Ratio : pairs.Sum(pair => pair.Weight * (pair.Target + 1.0)) / sources;
        LengthEvidence centred = this with { Ratio = ((weight * ratio) + (Inertia * Ratio)) / (weight + Inertia) };
        double deviations = pairs.Sum(pair =>
            centred.Deviation(pair.Source, pair.Target) is var (deviation, widening)
                ? pair.Weight * Math.Abs(deviation) / Math.Sqrt(widening)
                : 0);
        double spread = ((Allowance * deviations) + (Inertia * Spread)) / (weight + Inertia);
        return centred with { Spread = Math.Max(spread, LeastSpread) };
    }

    private (double Deviation, double Widening) Deviation(int source, int target)
    {
        (double expected, double found) = (source + Padding, (target / Ratio) + Padding);
        return (Math.Log(found / expected), 1 + (2 * Short / (expected + found)));
    }
}
