namespace MtPrep.Alignment.Terms;

/// <summary>
/// Tells function words from the common words of a subject, with no list. They are frequent and short, they are spread evenly
/// through the text, and they stand where rare words seldom do.
/// </summary>
internal static class FunctionWords
{
    /// <summary>The rarest words that together make up this share of the text are "rare".</summary>
    private const double RareShare = 0.25;

    /// <summary>Added to the length of the sample, since in a very small one every word is frequent.</summary>
    private const int AssumedWords = 5000;

    /// <summary>For each word, the probability that it is one. That of a break is 1.</summary>
    public static float[] In(WordSample sample, WordUse[] words, double[] spread)
    {
        double[] openness = OpennessOf(sample, words);
        double order = OrderOf(sample, spread);
        float Probability(WordUse word, int id)
        {
            // A few uses say little of a word's spread or its neighbours.
            double uses = sample.Counts[id];
            double odds = -0.5 + (0.45 * Math.Log(1000 * uses / (sample.Length + AssumedWords)))
                + (((order * 10 * (spread[id] - 0.8)) - (0.5 * (1 - order))) * uses / (uses + 10))
                - (1.8 * openness[id] * uses / (uses + 2))
                - (0.7 * (Math.Min(Letters.In(word.Text), 8) - 4));
            return word.IsBreak ? 1 : (float)(1 / (1 + Math.Exp(-odds)));
        }

        return [.. words.Select(Probability)];
    }

    /// <summary>1 for text in its own order, and 0 for shuffled sentences, in which every word is spread evenly.</summary>
    private static double OrderOf(WordSample sample, double[] spread)
    {
        double usual = spread.Where((_, word) => sample.Counts[word] >= 10).DefaultIfEmpty(1).Average();
        return Math.Clamp((0.95 - usual) / 0.15, 0, 1);
    }

    /// <summary>The mean log odds ratio that a rare word would stand between a word's neighbours.</summary>
    private static double[] OpennessOf(WordSample sample, WordUse[] words)
    {
        bool[] isRare = new bool[words.Length];
        double rareUses = 0;
        foreach (int word in Enumerable.Range(0, words.Length).Where(id => !words[id].IsBreak).OrderBy(id => sample.Counts[id]))
        {
            isRare[word] = rareUses + sample.Counts[word] <= RareShare * sample.Length;
            rareUses += isRare[word] ? sample.Counts[word] : 0;
        }

        double usual = (rareUses + 1) / (sample.Length + 2);
        double[] OddsOfRare(Func<int, int, int> neighbour) =>
        [
            .. sample.SumOverUses((before, after) => isRare[neighbour(before, after)] ? 1 : 0)
                .Select((rare, word) => Logit((rare + (2 * usual)) / (sample.Counts[word] + 2)) - Logit(usual)),
        ];

        double[] ofNext = OddsOfRare((_, after) => after);
        double[] ofPrevious = OddsOfRare((before, _) => before);
        double[] sums = sample.SumOverUses((before, after) => ofNext[before] + ofPrevious[after]);
        return [.. sums.Select((sum, word) => sum / Math.Max(sample.Counts[word], 1))];
    }

    private static double Logit(double p) => Math.Log(p / (1 - p));
}
