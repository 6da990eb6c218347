using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;
using MtPrep.Corpora.Blocks;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Training;

/// <summary>
/// Learns the <see cref="CharacterGroups"/> of a language from a sample of its sentences. Each round divides the sample, keeps
/// the groups that were used, and joins each two neighbours whose count times their pointwise mutual information is large enough.
/// </summary>
internal static class GroupLearner
{
    /// <summary>More would only add rare groups and whole phrases, which align no better.</summary>
    public const long SampleTokens = 600_000;

    private const int Rounds = 4;
    private const int LeastCount = 5;

    /// <summary>A Han character has a meaning of its own, so a longer group is a phrase, and its links are too wide.</summary>
    private const int MostHan = 2;

    /// <summary>In nats.</summary>
    private const double LeastGain = 100;

    /// <summary>The side's words, and then the groups. The sample has the side's ids.</summary>
    public static WordInventory Learn(CorpusSide side, Rows<int> sample)
    {
        var words = new Vocabulary(side.Words.Words);
        bool[] canJoin = [.. words.Words.Select(word => Characters.IsUnspacedLetter(word))];
        Dictionary<int, int[]> spellings = [];
        int[] SpellingOf(int word) => word < canJoin.Length ? [word] : spellings[word];
        bool CanJoin(int word) => word >= canJoin.Length || canJoin[word];

        var groups = new CharacterGroups([], side.Counts);
        for (int round = 0; round < Rounds; round++)
        {
            var tally = GroupTally.Of(sample, groups, words.Count, CanJoin);
            List<long> counts = [.. tally.Words];
            foreach ((int left, int right, long count) in Joinable(tally))
            {
                int[] characters = [.. SpellingOf(left), .. SpellingOf(right)];
                string text = words[left] + words[right];
                bool isShort = characters.Length <= CharacterGroups.MostCharacters && text.Count(Characters.IsHan) <= MostHan;
                if (isShort && side.Words.Find(text) == Vocabulary.Unknown)
                {
                    int word = words.Add(text);
                    spellings[word] = characters;
                    counts.AddRange(new long[words.Count - counts.Count]);
                    counts[word] = Math.Max(counts[word], count);
                }
            }

            CharacterGroup[] used = [.. spellings.Select(entry => new CharacterGroup(entry.Key, entry.Value))];
            groups = new CharacterGroups([.. used.Where(group => counts[group.Word] >= LeastCount)], counts);
        }

        return WithGroups(side, words, groups, sample);
    }

    private static IEnumerable<(int Left, int Right, long Count)> Joinable(GroupTally tally)
    {
        double total = tally.Words.Sum();
        return from pair in tally.Neighbours
               let information = Math.Log(pair.Value * total / tally.Words[pair.Key.Left] / tally.Words[pair.Key.Right])
               where pair.Value >= LeastCount && pair.Value * information > LeastGain
               orderby pair.Key
               select (pair.Key.Left, pair.Key.Right, pair.Value);
    }

    /// <summary>Numbers the groups that are still in use, with no gaps.</summary>
    private static WordInventory WithGroups(CorpusSide side, Vocabulary tried, CharacterGroups groups, Rows<int> sample)
    {
        long[] counts = GroupTally.Of(sample, groups, tried.Count).ScaledTo(side.Counts, side.Tokens);
        CharacterGroup[] kept = [.. groups.All.Where(group => counts[group.Word] > 0).OrderBy(group => group.Word)];
        return new WordInventory(
            new Vocabulary(side.Words.Words.Concat(kept.Select(group => tried[group.Word]))),
            [.. counts[..side.Words.Count], .. kept.Select(group => counts[group.Word])],
            [.. kept.Select((group, index) => group with { Word = side.Words.Count + index })]
        );
    }
}
