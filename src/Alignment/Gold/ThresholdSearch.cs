using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;

namespace MtPrep.Alignment.Gold;

/// <summary>
/// Finds the threshold t = (1 − AER(t)) / 2. A link of probability p adds 1 to the denominator of 1 − AER and on average 2p to
/// its numerator, so it helps just when p is above t. The lowest point of a small gold's ragged curve does worse on other pairs.
/// </summary>
internal static class ThresholdSearch
{
    /// <summary>The guesses must hold every link above this.</summary>
    public const double Lowest = 0.15;

    private const int Iterations = 3;

    public static (double Threshold, double Aer) Best((LinkLine Gold, PairAlignment Guess)[] pairs)
    {
        double AerAt(double threshold) =>
            ErrorRate.Measure(pairs.Select(pair => (pair.Gold, LinksAbove(threshold, pair.Guess)))).Aer;
        double best = 0.5;
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            best = Math.Max(Math.Round((1 - AerAt(best)) / 2, 2), Lowest);
        }

        return (best, AerAt(best));
    }

    /// <summary>A pair with none keeps its best, as in decoding.</summary>
    private static IEnumerable<Link> LinksAbove(double threshold, PairAlignment guess)
    {
        float best = guess.Probabilities.Max();
        return guess.Links.Where((_, index) => guess.Probabilities[index] > threshold || guess.Probabilities[index] == best);
    }
}
