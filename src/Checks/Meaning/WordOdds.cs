namespace MtPrep.Checks.Meaning;

/// <summary>What decides how much it means that a word has no partner.</summary>
internal enum WordRole
{
    /// <summary>The rest of the corpus does not have its stem.</summary>
    Unseen,

    Content,

    Function,

    /// <summary>A rare name or a number, which a translation copies.</summary>
    Name,

    Symbol,
}

/// <summary>
/// ln of the odds that the other side translates a word: b + w₁ (p · min(1, 10a))⁴ + w₂ √A + w₃ p. Here p is the probability of
/// its best link, a its association with that link's word, and A its best association with any word. The weights are a logistic
/// regression of sound against shuffled pairs in four language pairs, with saved aligners and with those of the pairs themselves.
/// </summary>
internal static class WordOdds
{
    public static float Of(WordRole role, float link, float linkAssociation, float bestAssociation)
    {
        (float bias, float perSureLink, float perAssociation, float perLink) = role switch
        {
            WordRole.Unseen => (-1.5f, 1.9f, 2.9f, 1.9f),
            WordRole.Content => (-1.7f, 1.8f, 3.1f, 0.9f),
            WordRole.Function => (-0.8f, 1.8f, 0.3f, 0.6f),
            WordRole.Name => (-2.7f, 2.7f, 3.6f, 1.1f),
            _ => (-1.1f, 0.6f, 0.4f, 0.7f),
        };

        // An aligner that trained on this pair is sure of links that nothing else attests.
        float attested = link * Math.Min(1, 10 * linkAssociation);
        float sureLink = attested * attested * attested * attested;
        return bias + (perSureLink * sureLink) + (perAssociation * MathF.Sqrt(bestAssociation)) + (perLink * link);
    }
}
