namespace MtPrep.Alignment.Links;

/// <summary>Links A scored against sure links S and possible links P, which include S (Och and Ney 2003).</summary>
internal sealed record ErrorRate(int Pairs, long Guessed, long Sure, long SureHits, long PossibleHits)
{
    public double Precision => PossibleHits / (double)Math.Max(Guessed, 1);

    public double Recall => SureHits / (double)Math.Max(Sure, 1);

    /// <summary>AER = 1 − (|A∩S| + |A∩P|) / (|A| + |S|).</summary>
    public double Aer => 1 - ((SureHits + PossibleHits) / (double)Math.Max(Guessed + Sure, 1));

    public static ErrorRate Measure(IEnumerable<(LinkLine Gold, IEnumerable<Link> Links)> pairs)
    {
        var total = new ErrorRate(Pairs: 0, Guessed: 0, Sure: 0, SureHits: 0, PossibleHits: 0);
        foreach ((LinkLine truth, IEnumerable<Link> links) in pairs)
        {
            HashSet<Link> guessed = [.. links];
            total = new ErrorRate(
                total.Pairs + 1,
                total.Guessed + guessed.Count,
                total.Sure + truth.Sure.Distinct().Count(),
                total.SureHits + guessed.Intersect(truth.Sure).Count(),
                total.PossibleHits + guessed.Intersect(truth.All).Count()
            );
        }

        return total;
    }
}
