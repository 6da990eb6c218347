namespace MtPrep.Alignment.Terms;

/// <summary>
/// ln of the odds that a phrase is a term: a weighted sum of signs, none of which needs a word list. The weights were fitted to
/// three glossaries that people made, of medicine, law and Japanese history.
/// </summary>
internal sealed class Termhood
{
    private const double Bias = -6.3;

    private readonly Dictionary<string, long> _counts;
    private readonly Dictionary<string, double> _usesByStem;

    /// <summary>For each word, how many compounds it is in.</summary>
    private readonly Dictionary<string, double> _compounds;

    public Termhood(Candidate[] all)
    {
        _counts = all.AggregateBy(it => it.Folded, 0L, (count, it) => count + it.Count).ToDictionary();
        _usesByStem = all.AggregateBy(it => it.Stem, 0.0, (uses, it) => uses + it.BoundedUses).ToDictionary();
        _compounds = all.SelectMany(it => it.Words, (it, word) => (word.Text, Share: AsCompound(it)))
            .AggregateBy(part => part.Text, 0.0, (sum, part) => sum + part.Share).ToDictionary();
    }

    public double Of(Candidate it) =>
        Bias + Recurrence(it) + Wholeness(it) + NounPhrase(it) + Shape(it) + Subject(it) + Novelty(it);

    /// <summary>From 0 towards 1, and a half at <paramref name="half"/>.</summary>
    private static double Saturating(double count, double half) => count / (count + half);

    /// <summary>How sure it is that a phrase is a compound: several content words that recur and have one translation.</summary>
    private static double AsCompound(Candidate it) =>
        it is { Words.Length: > 1, InnerFunctionWords: < 0.5 } ? Saturating(it.BoundedUses, 2) * it.Phrase.Consistency : 0;

    /// <summary>It has one translation, stands alone, and is not a chance meeting of common words.</summary>
    private static double Wholeness(Candidate it) =>
        (1.7 * it.Phrase.Consistency)
        + (0.65 * it.BoundedUses / (it.Count + 1))
        - (1.15 * it.Surroundings.BesideOneWord)
        - (0.2 * Math.Log(Math.Max((it.Content.Max(word => word.Uses) + 1) / it.Count, 1)));

    /// <summary>Its words stand where nouns do, and it can end a clause.</summary>
    private static double NounPhrase(Candidate it) =>
        (2.1 * it.Content.Min(word => word.Signs.Opens))
        + (0.8 * it.Words[0].Signs.Opens)
        + (1.55 * it.Words[^1].Signs.Closes)
        + (1.45 * Saturating(it.Surroundings.TimesBeforeBreak, 1));

    /// <summary>It is neither very short nor a clause, and it may be a name.</summary>
    private static double Shape(Candidate it) =>
        (0.8 * Math.Log(Math.Min(Letters.In(it.Folded), 12)))
        - (0.35 * it.Words.Length)
        - (0.6 * it.InnerFunctionWords)
        + (it.Surroundings.IsName ? 0.65 : 0);

    /// <summary>It is common, in this form and in others. Several words that often recur are seldom an accident.</summary>
    private double Recurrence(Candidate it) =>
        (1.2 * Saturating(it.Count, 3))
        + (1.1 * Saturating(_usesByStem[it.Stem], 2))
        + (it.Words.Length > 1 ? 0.5 * Math.Max(Math.Log(it.BoundedUses) - 1, 0) : 0);

    /// <summary>Its words make other compounds. If it is one word, that comes in bursts, as an everyday word does not.</summary>
    private double Subject(Candidate it) =>
        (2.4 * it.Content.Average(word => (_compounds[word.Text] - AsCompound(it)) / Math.Sqrt(word.Uses + 1)))
        - (it.Words is [var only] ? 1.65 * only.Spread * Saturating(it.Count, 5) : 0);

    /// <summary>A common phrase tells a translator less if it is copied, or is the plural or the like of another.</summary>
    private double Novelty(Candidate it)
    {
        bool isCopy = it.Phrase.Translations[0].Key == PhraseKey.Of(it.Folded).Value;
        bool Inflects(int letters) =>
            it.Words[^1].Text.Length >= letters + 3 && 2 * _counts.GetValueOrDefault(it.Folded[..^letters]) >= it.Count;
        return -Saturating(it.Count - 1, 8) * ((isCopy ? 1 : 0) + (Inflects(1) || Inflects(2) ? 1 : 0));
    }
}
