using System.Text;

namespace MtPrep.Alignment.Terms;

/// <summary>How a corpus uses a word.</summary>
/// <param name="Text">Folded.</param>
internal sealed record WordUse(string Text)
{
    private const float MostFunctionalEdge = 0.6f;

    /// <summary>Stands beyond each end of a sentence.</summary>
    public static WordUse End { get; } = new("");

    public PhraseKey Key { get; } = PhraseKey.Of(Text);

    /// <summary>Punctuation, a symbol, a code, an address or a file's name. No term that we choose has one.</summary>
    public bool IsBreak { get; } = IsBreaking(Text);

    public bool HasLetter { get; } = Text.EnumerateRunes().Any(Rune.IsLetter);

    /// <summary>The probability that it is a function word, or 1 for a break.</summary>
    public float Function { get; init; } = IsBreaking(Text) ? 1 : 0;

    /// <summary>Whether a term may start or end with it.</summary>
    public bool IsContent => Function <= MostFunctionalEdge;

    /// <summary>Its share of all words. It is 0 for one that the sample lacks.</summary>
    public float Frequency { get; init; }

    /// <summary>In the whole corpus, as the sample lets one expect.</summary>
    public float Uses { get; init; }

    /// <summary>1 if its uses are spread evenly through the corpus, and less if they come in bursts.</summary>
    public float Spread { get; init; }

    /// <summary>Whether it has no capital in most of its uses inside a sentence.</summary>
    public bool IsUsuallySmall { get; init; }

    public NounSigns Signs { get; init; }

    private static bool IsBreaking(string text) =>
        text is "" or ['<' or '{' or '%' or '&' or '$', ..]
        || text.AsSpan().ContainsAny("@/_=")
        || text.AsSpan().TrimEnd('.').Contains('.')
        || !text.EnumerateRunes().Any(Rune.IsLetterOrDigit);
}

/// <summary>What a word's neighbours say of whether it is a noun.</summary>
/// <param name="Opens">The mean log odds that the word before it comes before a noun phrase.</param>
/// <param name="Closes">The share of its uses that come before a break.</param>
internal readonly record struct NounSigns(float Opens, float Closes);
