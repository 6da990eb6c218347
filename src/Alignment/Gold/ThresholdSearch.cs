using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;

namespace MtPrep.Alignment.Gold;

/// <summary>Finds the probability above which links give the lowest error rate.</summary>
internal static class ThresholdSearch
{
    /// <summary>The guesses must hold every link above this.</summary>
    public const double Lowest = (double)LowestStep / Steps;

    private const int Steps = 20;
    private const int LowestStep = 3;
    private const int HighestStep = 17;

    /// <summary>Each threshold is judged with its two neighbours, as a small gold makes the curve ragged.</summary>
    public static (double Threshold, double Aer) Best((LinkLine Gold, PairAlignment Guess)[] pairs)
    {
        double[] thresholds = [.. Enumerable.Sequence(LowestStep, HighestStep, 1).Select(step => (double)step / Steps)];
        double[] rates = Array.ConvertAll(
            thresholds,
            threshold => ErrorRate.Measure(pairs.Select(pair => (pair.Gold, LinksAbove(threshold, pair.Guess)))).Aer
        );
        int best = Enumerable.Range(1, rates.Length - 2).MinBy(index => rates[index - 1] + rates[index] + rates[index + 1]);
        return (thresholds[best], rates[best]);
    }

    /// <summary>A pair with none keeps its best, as in decoding.</summary>
    private static IEnumerable<Link> LinksAbove(double threshold, PairAlignment guess)
    {
        float best = guess.Probabilities.Max();
        return guess.Links.Where((_, index) => guess.Probabilities[index] > threshold || guess.Probabilities[index] == best);
    }
}
