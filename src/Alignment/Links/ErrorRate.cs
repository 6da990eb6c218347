namespace MtPrep.Alignment;

/// <summary>Links A scored against sure links S and possible links P, which include S (Och and Ney 2003).</summary>
internal sealed record ErrorRate(int Pairs, long Guessed, long Sure, long SureHits, long PossibleHits)
{
    public double Precision => PossibleHits / (double)Math.Max(Guessed, 1);

    public double Recall => SureHits / (double)Math.Max(Sure, 1);

    /// <summary>AER = 1 − (|A∩S| + |A∩P|) / (|A| + |S|).</summary>
    public double Aer => 1 - ((SureHits + PossibleHits) / (double)Math.Max(Guessed + Sure, 1));

    /// <summary>Scores links against gold positions that count from <paramref name="goldBase"/>.</summary>
    public static ErrorRate Measure(IReadOnlyList<LinkLine> gold, IReadOnlyList<LinkLine> links, int goldBase)
    {
        var total = new ErrorRate(0, 0, 0, 0, 0);
        foreach ((LinkLine truth, LinkLine line) in gold.Zip(links))
        {
            HashSet<Link> guessed = [.. line.All.Select(link => new Link(link.Source + goldBase, link.Target + goldBase))];
            total = new ErrorRate(
                total.Pairs + 1,
                total.Guessed + guessed.Count,
                total.Sure + truth.Sure.Distinct().Count(),
                total.SureHits + guessed.Intersect(truth.Sure).Count(),
                total.PossibleHits + guessed.Intersect(truth.All).Count());
        }

        return total;
    }
}
