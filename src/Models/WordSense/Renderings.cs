namespace MtPrep.Models.WordSense;

/// <summary>
/// The outcomes of one word's model. Joining every linked word would give junk such as <c>de de</c>, so a best-linked word grows
/// into a phrase only over the free neighbours that it usually has: <c>cours</c> becomes <c>au cours de</c>, and <c>dans</c> stays.
/// </summary>
internal sealed class Renderings
{
    public const string None = "<none>";
    public const string Other = "<other>";

    private const int MinCount = 3;
    private const double MinShare = 0.002;
    private const double UsualShare = 0.55;

    /// <summary>Longest first, so that a phrase wins over a word inside it.</summary>
    private readonly (string[] Words, int Outcome)[] _phrases;

    private Renderings(string[][] phrases)
    {
        Outcomes = [.. phrases.Select(words => string.Join(' ', words)), None, Other];
        _phrases = [.. phrases.Select((words, outcome) => (words, outcome)).OrderByDescending(phrase => phrase.words.Length)];
    }

    /// <summary>Phrases, then <see cref="None"/>, then <see cref="Other"/>.</summary>
    public string[] Outcomes { get; }

    public static Renderings Learn(IReadOnlyList<WordUse> uses, int most)
    {
        double least = Math.Max(MinCount, MinShare * uses.Count);
        var candidates = new Renderings([
            .. uses.Where(use => use.Source.Length > 0)
                .GroupBy(use => use.Source[use.Anchor])
                .Where(group => group.Count() >= least)
                .Select(group => GrowPhrase(group.Key, [.. group]))
                .DistinctBy(words => string.Join(' ', words)),
        ]);
        Dictionary<int, int> counts = uses.CountBy(candidates.OutcomeOf).ToDictionary();
        return new Renderings([
            .. candidates
                ._phrases.Where(phrase => counts.GetValueOrDefault(phrase.Outcome) >= least)
                .OrderByDescending(phrase => counts[phrase.Outcome])
                .Take(most)
                .Select(phrase => phrase.Words),
        ]);
    }

    public int OutcomeOf(WordUse use)
    {
        foreach ((string[] words, int outcome) in _phrases)
        {
            for (int start = Math.Max(use.Anchor - words.Length + 1, 0); start <= use.Anchor; start++)
            {
                if (use.Source.AsSpan(start).StartsWith(words))
                {
                    return outcome;
                }
            }
        }

        return Outcomes.Length - (use.Source.Length == 0 ? 2 : 1);
    }

    private static string[] GrowPhrase(string anchor, WordUse[] uses)
    {
        (List<string> phrase, double usual) = ([anchor], UsualShare * uses.Length);
        foreach (int step in (int[])[-1, +1])
        {
            for (int offset = step; ; offset += step)
            {
                IGrouping<string?, WordUse> commonest = uses.GroupBy(use => use.Source.ElementAtOrDefault(use.Anchor + offset))
                    .MaxBy(group => group.Count())!;
                if (commonest.Key is not { } word || commonest.Count() < Math.Max(usual, MinCount) || !word.Any(char.IsLetter))
                {
                    break;
                }

                phrase.Insert(step < 0 ? 0 : phrase.Count, word);
                uses = [.. commonest];
            }
        }

        return [.. phrase];
    }
}
