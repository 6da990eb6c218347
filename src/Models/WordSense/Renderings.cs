namespace MtPrep.Models.WordSense;

/// <summary>
/// The outcomes of one word's model. Joining every linked word would give junk such as <c>de de</c>, so a best-linked word grows
/// into a phrase only over the free neighbours that it usually has: <c>cours</c> becomes <c>au cours de</c>, and <c>dans</c>
/// stays.
/// </summary>
internal sealed class Renderings
{
    public const string None = "<none>";
    public const string Other = "<other>";

    /// <summary>How many outcomes are no phrase: <see cref="None"/> and <see cref="Other"/>.</summary>
    public const int CatchAlls = 2;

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
        IEnumerable<string[]> grown = uses.Where(use => use.Source.Length > 0)
            .GroupBy(use => use.Source[use.Anchor])
            .Where(anchor => anchor.Count() >= least)
            .Select(anchor => GrowPhrase(anchor.Key, [.. anchor]));
        var candidates = new Renderings([.. grown.DistinctBy(words => string.Join(' ', words))]);

        Dictionary<int, int> counts = uses.CountBy(candidates.OutcomeOf).ToDictionary();
        IEnumerable<string[]> commonestFirst =
            from phrase in candidates._phrases
            where counts.GetValueOrDefault(phrase.Outcome) >= least
            orderby counts[phrase.Outcome] descending
            select phrase.Words;
        return new Renderings([.. commonestFirst.Take(most)]);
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

        return Array.LastIndexOf(Outcomes, use.Source.Length == 0 ? None : Other);
    }

    private static string[] GrowPhrase(string anchor, WordUse[] uses)
    {
        List<string> phrase = [anchor];
        double usual = Math.Max(UsualShare * uses.Length, MinCount);
        foreach (int step in (int[])[-1, +1])
        {
            for (int offset = step; ; offset += step)
            {
                IGrouping<string?, WordUse> commonest = uses.GroupBy(use => use.Source.ElementAtOrDefault(use.Anchor + offset))
                    .MaxBy(group => group.Count())!;
                if (commonest.Key is not { } word || commonest.Count() < usual || !word.Any(char.IsLetter))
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
