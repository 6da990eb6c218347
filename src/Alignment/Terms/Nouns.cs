namespace MtPrep.Alignment.Terms;

/// <summary>
/// Finds the signs of a noun, with no tagger. A run of content words that recurs is nearly always a noun phrase, so the words
/// around such runs show what stands around a noun. A rare word is taken to be like others with its ending.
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
        (double[] precedes, double[] follows) = OddsBesideRuns();
        double[] opens = WithEndings(sample.SumOverUses((before, _) => precedes[before]));
        double[] closes = WithEndings(sample.SumOverUses((_, after) => words[after].IsBreak ? 1 : 0));
        return [.. words.Select((_, word) => new NounSigns((float)opens[word], (float)closes[word], (float)follows[word]))];
    }

    private static double[] LogRatios(double[] byRuns, double[] bySingles)
    {
        double scale = (byRuns.Sum() + 1) / (bySingles.Sum() + 1);
        return [.. byRuns.Zip(bySingles, (runs, singles) => Math.Log((runs + 2) / ((singles * scale) + 2)))];
    }

    /// <summary>Each longest run of content words, as the places of the words on either side of it.</summary>
    private IEnumerable<(int Before, int After, int Hash)> Runs()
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
                yield return (before, at, hash);
            }

            (before, hash) = (at, 0);
        }
    }

    /// <summary>ln of how much likelier each word is before a recurring run than before a single word, and after.</summary>
    private (double[] Precedes, double[] Follows) OddsBesideRuns()
    {
        var uses = Runs().Where(run => run.After - run.Before > 2).CountBy(run => run.Hash).ToDictionary();
        double[][] beforeKind = [new double[function.Length], new double[function.Length]];
        double[][] afterKind = [new double[function.Length], new double[function.Length]];
        foreach ((int before, int after, int hash) in Runs())
        {
            bool isSingle = after - before == 2;
            if (isSingle || uses[hash] > 1)
            {
                beforeKind[isSingle ? 1 : 0][sample.Text[before]]++;
                afterKind[isSingle ? 1 : 0][sample.Text[after]]++;
            }
        }

        return (LogRatios(beforeKind[0], beforeKind[1]), LogRatios(afterKind[0], afterKind[1]));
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
                (double sum, int weight) = (alike.Sum(word => Weight(word) * sums[word] / sample.Counts[word]), alike.Sum(Weight));
                foreach (int word in alike)
                {
                    expected[word] = (sum + (WeightOfShorterEnding * expected[word])) / (weight + WeightOfShorterEnding);
                }
            }
        }

        return [.. sums.Select((sum, word) => (sum + (WeightOfEnding * expected[word])) / (sample.Counts[word] + WeightOfEnding))];
    }

    private static string EndingOf(string word, int letters) => word[^Math.Min(letters, word.Length)..];
}
