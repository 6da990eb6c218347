using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Sentences;

/// <summary>
/// The texts that learn from each other, as two sides of terms, and what is believed of those terms beforehand.
/// </summary>
internal sealed class TermCorpus
{
    /// <summary>The most that the priors of one term add up to.</summary>
    private const float MostBelief = 0.7f;

    /// <summary>Longer entries of a dictionary say little about any two of their terms.</summary>
    private const int LongestPhrase = 4;

    public TermCorpus(IReadOnlyList<BiText> texts, IEnumerable<KnownTranslation> known, Work work)
    {
        var terms = new Terms();
        Source = new Side([.. texts.SelectMany(text => text.Source)], terms, work);
        Target = new Side([.. texts.SelectMany(text => text.Target)], terms, work);
        TermCount = terms.Count;
        (SourceFrequencies, TargetFrequencies) = (Source.Frequencies(TermCount), Target.Frequencies(TermCount));
        TextRange last = default;
        Texts = [.. texts.Select(text => last = new(last.SourceEnd, text.Source.Length, last.TargetEnd, text.Target.Length))];
        SourceRarities = Source.Rarities(Texts.Select(text => (text.SourceStart, text.SourceEnd)), SourceFrequencies);
        TargetRarities = Target.Rarities(Texts.Select(text => (text.TargetStart, text.TargetEnd)), TargetFrequencies);
        Priors = Bounded(Cognates().Concat(known.SelectMany(entry => PairsIn(entry, terms))));
    }

    public Side Source { get; }

    public Side Target { get; }

    public TextRange[] Texts { get; }

    public int TermCount { get; }

    public int[] SourceFrequencies { get; }

    public int[] TargetFrequencies { get; }

    public float[] SourceRarities { get; }

    public float[] TargetRarities { get; }

    /// <summary>For a source term, the chance that it is translated as each of some target terms.</summary>
    public ILookup<int, (int Target, float Prior)> Priors { get; }

    private static IEnumerable<Belief> PairsIn(KnownTranslation entry, Terms terms)
    {
        int[] sources = terms.Find(entry.Source);
        int[] targets = sources is [] ? [] : terms.Find(entry.Target);
        int longer = Math.Max(sources.Length, targets.Length);
        return from source in longer <= LongestPhrase ? sources : []
               from target in targets
               select new Belief(source, target, entry.Probability / longer);
    }

    private IEnumerable<Belief> Cognates() => Enumerable.Range(0, TermCount).Select(term => new Belief(term, term, 1));

    /// <summary>A term cannot often be translated as a much rarer one, which tells a false friend from a name.</summary>
    private ILookup<int, (int, float)> Bounded(IEnumerable<Belief> beliefs)
    {
        float Balance(Belief pair)
        {
            (int source, int target) = (SourceFrequencies[pair.Source], TargetFrequencies[pair.Target]);
            return MathF.Sqrt((float)Math.Min(source, target) / Math.Max(Math.Max(source, target), 1));
        }

        Belief[] pairs =
        [
            .. from belief in beliefs
               where Balance(belief) > 0
               group belief.Strength by belief with { Strength = 0 } into same
               select same.Key with { Strength = same.Max() * Balance(same.Key) },
        ];
        (float[] bySource, float[] byTarget) = (new float[TermCount], new float[TermCount]);
        foreach (Belief pair in pairs)
        {
            bySource[pair.Source] += pair.Strength;
            byTarget[pair.Target] += pair.Strength;
        }

        return pairs.ToLookup(
            pair => pair.Source,
            pair =>
                (pair.Target, MostBelief * pair.Strength / Math.Max(Math.Max(bySource[pair.Source], byTarget[pair.Target]), 1))
        );
    }

    private readonly record struct Belief(int Source, int Target, float Strength);
}
