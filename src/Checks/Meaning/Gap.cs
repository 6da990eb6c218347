namespace MtPrep.Checks.Meaning;

/// <summary>A run of words that the other side seems not to translate, and ln of the odds that it does not.</summary>
internal readonly record struct Gap(int Start, int End, float OddsAgainst)
{
    /// <summary>The run whose <see cref="WordOdds"/> have the least sum. It is empty if no word's are under 0.</summary>
    public static Gap Likeliest(ReadOnlySpan<float> odds)
    {
        Gap best = default;
        Gap endingHere = default;
        for (int word = 0; word < odds.Length; word++)
        {
            endingHere = endingHere.OddsAgainst > 0
                ? new Gap(endingHere.Start, word + 1, endingHere.OddsAgainst - odds[word])
                : new Gap(word, word + 1, -odds[word]);
            best = endingHere.OddsAgainst > best.OddsAgainst ? endingHere : best;
        }

        return best;
    }
}
