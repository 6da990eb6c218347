namespace MtPrep.Models.Segmentation;

/// <summary>
/// Measures how much the two sides of a gap need each other in an aligned pair, from 0 to 1. No link crosses the gap in
/// <c>je crois</c>, and yet a translator that gets either word alone does worse. The counts must include the pair. Those of its
/// translation leave out the gap itself, or a rare phrase would vouch for itself.
/// </summary>
internal sealed class GapDependence(PairCounts counts)
{
    /// <summary>The weighted sum lies between about <see cref="Lowest"/> and this much more.</summary>
    public const double Range = 7;

    private const double Lowest = -1.5;

    // These were fitted to what random cuts cost a phrase-based translator.
    private const double CollocationWeight = 0.47;
    private const double OddStartWeight = 0.21;
    private const double ContextWeight = 1.55;
    private const double AmbiguityWeight = 0.8;
    private const double FrequencyWeight = 0.06;
    private const double NearSwapWeight = 1.2;

    /// <summary>
    /// A translator gets a swap right if it is within this many target words. It misses a longer one, cut or not.
    /// </summary>
    private const int SwapReach = 3;

    /// <summary>A word dangles if it ends a clause less often than this.</summary>
    private const double RarelyLast = 0.02;

    public float Measure(HashedPair pair, int gap, string? tagBefore)
    {
        double sum = OfRenderings(pair, gap) + (DanglingWeight(tagBefore) * Dangling(pair, gap - 1));
        sum += FrequencyWeight * Math.Log(1 + (1e6 * counts.Of(Tally.SourceWord, pair.Source(gap).Code) / counts.SourceTokens));
        (int lastOnLeft, int firstOnRight) = pair.TargetBounds(gap);
        if (lastOnLeft < firstOnRight)
        {
            sum += CollocationWeight * Collocation(pair.Target(lastOnLeft), pair.Target(lastOnLeft + 1));
            sum += OddStartWeight * OddnessAsStart(pair.Target(firstOnRight));
        }
        else
        {
            sum += OfCrossedGap(pair, gap);
        }

        return (float)Math.Clamp((sum - Lowest) / Range, 0, 1);
    }

    /// <summary>
    /// This one is for the reader, who minds a dangling article or pronoun far more than a preposition or conjunction. Only a
    /// tagger can tell them apart.
    /// </summary>
    private static double DanglingWeight(string? tag) =>
        tag switch
        {
            null => 0.9,
            "DET" or "PRON" => 1.2,
            _ => 0.35,
        };

    /// <summary>A share of the count, drawn toward a prior that counts as so many cases.</summary>
    private static double Smoothed(double count, double total, double prior, double cases) =>
        (count + (cases * prior)) / (total + cases);

    /// <summary>Whether one of the two words after the gap goes just before one of the two words before it.</summary>
    private static bool HasNearSwap(HashedPair pair, int gap)
    {
        bool Swap(int left, int right) =>
            pair.Place(left).Last >= pair.Place(right).First && pair.Place(left).First - pair.Place(right).Last <= SwapReach;

        return Swap(gap - 1, gap) || Swap(gap - 2, gap) || Swap(gap - 1, gap + 1) || Swap(gap - 2, gap + 1);
    }

    /// <summary>Between distant languages some link crosses most gaps, so what counts is what the nearest words do.</summary>
    private double OfCrossedGap(HashedPair pair, int gap)
    {
        int leftEnd = pair.Place(gap - 1).Last;
        bool staySideBySide = pair.Place(gap).First == leftEnd + 1;
        double collocation = staySideBySide ? Collocation(pair.Target(leftEnd), pair.Target(leftEnd + 1)) : 0;
        return (CollocationWeight * collocation) + (HasNearSwap(pair, gap) ? NearSwapWeight : 0);
    }

    /// <summary>
    /// How much likelier each of the two words' renderings is beside the other word than alone. A left word that has no usual
    /// rendering counts the other way, since the translator would likely miss it with no cut too.
    /// </summary>
    private double OfRenderings(HashedPair pair, int gap)
    {
        uint left = pair.Source(gap - 1).Code;
        uint right = pair.Source(gap).Code;
        double bigrams = counts.Others(Tally.SourceBigram, left, right);
        double Alone(uint word, uint rendering) =>
            Smoothed(
                counts.Others(Tally.Rendering, word, rendering),
                counts.Others(Tally.SourceWord, word),
                prior: 0.05,
                cases: 1
            );
        double Gain(Tally tally, uint rendering, double alone) =>
            Smoothed(counts.Others(tally, left, right, rendering), bigrams, prior: alone, cases: 3) - alone;

        double leftAlone = Alone(left, pair.Rendering(gap - 1));
        double leftGain = Gain(Tally.LeftRenderingInBigram, pair.Rendering(gap - 1), leftAlone);
        double rightGain = Gain(Tally.RightRenderingInBigram, pair.Rendering(gap), Alone(right, pair.Rendering(gap)));
        return (ContextWeight * (leftGain + rightGain)) - (AmbiguityWeight * (1 - leftAlone));
    }

    /// <summary>Near 1 for a word that is hardly ever the last of a clause, as an article is, and near 0 for any other.</summary>
    private double Dangling(HashedPair pair, int position)
    {
        if (pair.Source(position).IsPunctuation)
        {
            return 0;
        }

        uint word = pair.Source(position).Code;
        uint previous = pair.Source(position - 1).Code;
        double last = Smoothed(counts.Of(Tally.SourceWordLast, word), counts.Of(Tally.SourceWord, word), prior: 0.15, cases: 3);
        double bigrams = counts.Of(Tally.SourceBigram, previous, word);
        double lastHere = Smoothed(counts.Of(Tally.SourceBigramLast, previous, word), bigrams, prior: last, cases: 10);
        return 1 / (1 + Math.Pow(lastHere / RarelyLast, 2));
    }

    /// <summary>The pointwise mutual information of two target words, in nats, with 1 added to both counts.</summary>
    private double Collocation(HashedWord first, HashedWord second)
    {
        double expected =
            counts.Of(Tally.TargetWord, first.Code) * counts.Of(Tally.TargetWord, second.Code) / counts.TargetTokens;
        return Math.Log((counts.Others(Tally.TargetBigram, first.Code, second.Code) + 1) / (expected + 1));
    }

    /// <summary>−ln p(a clause starts here | the target word).</summary>
    private double OddnessAsStart(HashedWord word)
    {
        double starts = counts.Of(Tally.TargetWordFirst, word.Code);
        return -Math.Log(Smoothed(starts, counts.Of(Tally.TargetWord, word.Code), prior: 0.1, cases: 3));
    }
}
