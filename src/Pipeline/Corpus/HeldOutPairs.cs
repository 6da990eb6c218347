namespace MtPrep.Pipeline.Corpus;

/// <summary>A pair that may be held out, with its number from 0.</summary>
internal readonly record struct Candidate(long Number, SideHashes Sides)
{
    /// <summary>Its place in a shuffle that depends on the words alone, and so is the same in any order of the corpus.</summary>
    public (ulong Hash, long Number) Rank => (Sides.OfBoth, Number);
}

/// <summary>The development and test sets: their pairs' verdicts, by number from 0, and their sentences.</summary>
internal sealed record HeldOutPairs(Dictionary<long, CleaningVerdict> Verdicts, SideSet Sides)
{
    private const int FewestInRound = 200;
    private const int MostInRound = 500_000;

    public static HeldOutPairs None { get; } = new([], new SideSet([]));

    /// <summary>Takes the first kept pairs of the shuffle that share no side with each other.</summary>
    /// <param name="sets">What to draw.</param>
    /// <param name="candidates">Read once in each round. Most draws take one.</param>
    /// <param name="keptAmong">Which of these numbers, in rising order, are kept. So only a few pairs need be judged.</param>
    public static HeldOutPairs Draw(
        IEnumerable<HeldOutSet> sets, IEnumerable<Candidate> candidates, Func<long[], IEnumerable<long>> keptAmong)
    {
        CleaningVerdict[] places = [.. sets.SelectMany(set => Enumerable.Repeat(set.Verdict, set.Pairs))];
        Dictionary<long, CleaningVerdict> drawn = [];
        HashSet<ulong> sides = [];
        bool IsFree(Candidate pair) => !sides.Contains(pair.Sides.Source) && !sides.Contains(pair.Sides.Target);
        foreach (Candidate pair in Shuffled(candidates.Where(IsFree), places.Length * 5 / 4, keptAmong).Where(IsFree))
        {
            sides.UnionWith([pair.Sides.Source, pair.Sides.Target]);
            drawn[pair.Number] = places[drawn.Count];
            if (drawn.Count == places.Length)
            {
                return new HeldOutPairs(drawn, SideSet.Of(sides));
            }
        }

        throw new InputException(
            $"too few pairs to hold out {places.Length}: only {drawn.Count} that share no side are kept. Ask for fewer.");
    }

    /// <summary>A repeat counts as well, since it may stay with the other pairs of its unit.</summary>
    public CleaningVerdict VerdictOf(long number, Screened pair) =>
        pair.Verdict is CleaningVerdict.Kept or CleaningVerdict.Duplicate && Sides.HasSideOf(pair.Sides)
            ? Verdicts.GetValueOrDefault(number, CleaningVerdict.Excluded)
            : pair.Verdict;

    private static IEnumerable<Candidate> Shuffled(
        IEnumerable<Candidate> candidates, int roundSize, Func<long[], IEnumerable<long>> keptAmong)
    {
        (ulong, long) reached = (0, -1);
        for (roundSize += FewestInRound; ; roundSize = Math.Min(2 * roundSize, MostInRound))
        {
            Candidate[] round = First(roundSize, candidates.Where(pair => pair.Rank.CompareTo(reached) > 0));
            HashSet<long> kept = [.. keptAmong([.. round.Select(pair => pair.Number).Order()])];
            foreach (Candidate pair in round.Where(pair => kept.Contains(pair.Number)))
            {
                yield return pair;
            }

            if (round.Length < roundSize)
            {
                yield break;
            }

            reached = round[^1].Rank;
        }
    }

    /// <summary>Holds no more than <paramref name="count"/> at a time.</summary>
    private static Candidate[] First(int count, IEnumerable<Candidate> candidates)
    {
        var lastFirst = new PriorityQueue<Candidate, (ulong, long)>(Comparer<(ulong, long)>.Create((a, b) => b.CompareTo(a)));
        foreach (Candidate pair in candidates)
        {
            if (lastFirst.Count < count)
            {
                lastFirst.Enqueue(pair, pair.Rank);
            }
            else
            {
                lastFirst.EnqueueDequeue(pair, pair.Rank);
            }
        }

        return [.. lastFirst.UnorderedItems.OrderBy(item => item.Priority).Select(item => item.Element)];
    }
}
