namespace MtPrep.Models.WordSense.Reranking;

/// <summary>What reranking adds to a decoder's total: a multiple of our score, and a bonus for each word.</summary>
internal readonly record struct RerankingWeights(double Score, double Length)
{
    public double NewTotal(double total, double score, int words) => total + (Score * score) + (Length * words);
}
