namespace MtPrep.Alignment.Terms;

/// <summary>
/// Finds the signs of a noun, with no tagger. A run of content words that recurs is nearly always a noun phrase, so the words
/// before such runs show what stands before a noun. A rare word is taken to be like others with its ending.
/// </summary>
internal sealed class Nouns(WordSample sample, float[] function)
{
    private const float LeastFunction = 0.5f;
    private const int LongestRun = 6;

    /// <summary>How many of a word's own uses weigh as much as its ending, and how many count towards an ending's mean.</summary>
    private const int WeightOfEnding = 4;
    private const int MostUsesForEnding = 3;
    private const int WeightOfShorterEnding = 10;

    public NounSigns[] Signs(WordUse[] words)
    {
        double[] precedes = OddsBeforeRuns();
        double[] opens = WithEndings(sample.SumOverUses((before, _) => precedes[before]));
        double[] closes = WithEndings(sample.SumOverUses((_, after) => words[after].IsBreak ? 1 : 0));
        return [.. words.Select((_, word) => new NounSigns((float)opens[word], (float)closes[word]))];
    }

    /// <summary>Each longest run of content words, with the word before it.</summary>
    private IEnumerable<(int Before, int Length, int Hash)> Runs()
    {
        (int before, int hash) = (0, 0);
        for (int at = 1; at < sample.Text.Count; at++)
        {
            if (function[sample.Text[at]] < LeastFunction)
            {
                hash = (hash * 486187739) + sample.Text[at];
                continue;
            }

            if (at - before - 1 is > 0 and <= LongestRun)
            {
                yield return (sample.Text[before], at - before - 1, hash);
            }

            (before, hash) = (at, 0);
        }
    }

    /// <summary>ln of how much likelier each word is before a recurring run than before a single content word.</summary>
    private double[] OddsBeforeRuns()
    {
        var uses = Runs().Where(run => run.Length > 1).CountBy(run => run.Hash).ToDictionary();
        (double[] beforeRuns, double[] beforeSingles) = (new double[function.Length], new double[function.Length]);
        foreach ((int before, int length, int hash) in Runs())
        {
            beforeSingles[before] += length == 1 ? 1 : 0;
            beforeRuns[before] += length > 1 && uses[hash] > 1 ? 1 : 0;
        }

        double scale = (beforeRuns.Sum() + 1) / (beforeSingles.Sum() + 1);
        return [.. beforeRuns.Zip(beforeSingles, (runs, singles) => Math.Log((runs + 2) / ((singles * scale) + 2)))];
    }

    /// <summary>Turns sums over each word's uses into means, drawn towards those of its last two and three letters.</summary>
    private double[] WithEndings(double[] sums)
    {
        int[] content = [.. Enumerable.Range(0, sums.Length).Where(word => function[word] < LeastFunction)];
        double mean = content.Sum(word => sums[word]) / Math.Max(content.Sum(word => sample.Counts[word]), 1);
        double[] expected = [.. sums.Select(_ => mean)];
        foreach (int letters in (int[])[2, 3])
        {
            foreach (IGrouping<string, int> alike in content.GroupBy(word => EndingOf(sample.Words[word], letters)))
            {
                int Weight(int word) => Math.Min(sample.Counts[word], MostUsesForEnding);
                double sum = alike.Sum(word => Weight(word) * sums[word] / sample.Counts[word]);
                int weight = alike.Sum(Weight);
                foreach (int word in alike)
                {
                    expected[word] = (sum + (WeightOfShorterEnding * expected[word])) / (weight + WeightOfShorterEnding);
                }
            }
        }

        return [.. sums.Select((sum, id) => (sum + (WeightOfEnding * expected[id])) / (sample.Counts[id] + WeightOfEnding))];
    }

    private static string EndingOf(string word, int letters) => word[^Math.Min(letters, word.Length)..];
}
