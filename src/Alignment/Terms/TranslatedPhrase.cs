using MtPrep.Corpora.Records;

namespace MtPrep.Alignment.Terms;

/// <summary>A phrase of the corpus that has at least one translation. The best is first.</summary>
internal sealed record TranslatedPhrase(PhraseTally Tally, Translation[] Translations)
{
    public const int MostTranslations = 6;

    private const int MostShown = 4;
    private const double LeastShownShare = 0.1;
    private const int LongestEnding = 2;

    public string UsualSpelling => Tally.Surroundings.UsualSpelling;

    public Address Example => Translations[0].Example;

    /// <summary>The share of its best translation, which means less for a few sightings.</summary>
    public double Consistency => Tally.ShareOf(Translations[0]) * Tally.Sightings / (Tally.Sightings + 1);

    /// <summary>
    /// Ranks translations by share × √(2 c(s) / (c(s) + max(c(s), c(t)))), as Dice's coefficient does. A target that is far
    /// commoner than the phrase is likely to be only part of its translation. Null if it has none.
    /// </summary>
    public static TranslatedPhrase? Of(PhraseTally tally, PhraseCounts targets)
    {
        double Merit(Translation it) => it.Votes / Math.Sqrt(tally.Count + Math.Max(tally.Count, targets[it.Key]));
        Translation[] ranked = [.. tally.Translations(MostTranslations).OrderByDescending(Merit)];
        return ranked is [] ? null : new TranslatedPhrase(tally, ranked);
    }

    public ExtractedTerm AsTerm(string source, double score, TextPair example)
    {
        IEnumerable<Translation> others =
            Translations[1..].Where(it => Tally.ShareOf(it) >= LeastShownShare && !Overlap(it.Spelling, Translations[0].Spelling))
                .OrderByDescending(it => it.Votes);
        Rendering[] renderings =
            [.. others.Prepend(Translations[0]).Take(MostShown).Select(it => new Rendering(it.Spelling, Tally.ShareOf(it)))];
        return new ExtractedTerm(source, renderings, score, Tally.Count, example);
    }

    /// <summary>Whether one has the other and more than an ending. It is then the same translation with other bounds.</summary>
    private static bool Overlap(string one, string other) =>
        Math.Abs(one.Length - other.Length) > LongestEnding
        && (one.Contains(other, StringComparison.OrdinalIgnoreCase) || other.Contains(one, StringComparison.OrdinalIgnoreCase));
}
