namespace MtPrep.Alignment.Terms;

/// <summary>A phrase that could be a term.</summary>
/// <param name="Phrase">Its sightings and translations.</param>
/// <param name="Words">Those of its usual spelling.</param>
/// <param name="BoundedUses">How often function words or breaks stand on both of its sides.</param>
internal sealed record Candidate(TranslatedPhrase Phrase, WordUse[] Words, float BoundedUses)
{
    private const int StemLetters = 6;

    public long Count => Phrase.Tally.Count;

    public Surroundings Surroundings => Phrase.Tally.Surroundings;

    /// <summary>It has at least one.</summary>
    public WordUse[] Content { get; } = [.. Words.Where(word => word.IsContent).DefaultIfEmpty(Words[0])];

    /// <summary>The expected number of function words between its first and its last.</summary>
    public double InnerFunctionWords => Words.Skip(1).SkipLast(1).Sum(word => word.Function);

    public string Folded { get; } = string.Join(' ', Words.Select(word => word.Text));

    /// <summary>The same for most of its inflected forms.</summary>
    public string Stem { get; } = string.Join(' ', Words.Select(word => word.Text[..Math.Min(word.Text.Length, StemLetters)]));
}
