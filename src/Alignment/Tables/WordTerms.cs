using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>What <see cref="Emissions"/> needs of one word, packed into half a cache line.</summary>
internal readonly struct WordTerms(ByLevel<float> rarity, ByLevel<float> perLink, float nullRatio)
{
    /// <summary>1 / u at each level.</summary>
    public readonly ByLevel<float> Rarity = rarity;

    /// <summary>1 / (n + γ·m + α) at each level, for n linked and m unlinked uses.</summary>
    public readonly ByLevel<float> PerLink = perLink;

    /// <summary>t(f|NULL) / u(f).</summary>
    public readonly float NullRatio = nullRatio;
}
