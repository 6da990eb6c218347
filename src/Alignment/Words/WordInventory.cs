using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Words;

/// <summary>
/// The words of one language at three levels: whole, as a long stem and as a short stem. Stems are prefixes, which needs no
/// knowledge of the language. At each level, the id after the last one stands for anything unseen.
/// </summary>
internal sealed class WordInventory
{
    public const int Levels = 3;

    private const int LongStem = 5;
    private const int ShortStem = 3;

    private readonly Vocabulary[] _levels;

    public WordInventory(Vocabulary words, IReadOnlyList<long> counts)
    {
        Counts = counts;
        _levels = [words, new Vocabulary(), new Vocabulary()];
        int[] ranks = new int[words.Count];
        foreach ((int rank, int id) in Enumerable.Range(0, words.Count).OrderByDescending(id => counts[id]).Index())
        {
            ranks[id] = rank;
        }

        Profiles = new WordProfile[words.Count];
        for (int id = 0; id < words.Count; id++)
        {
            Profiles[id] = Describe(words[id], id, ranks[id], (level, stem) => level.Add(stem));
        }

        Rarity = [.. Enumerable.Range(0, Levels).Select(RarityAt)];
    }

    public Vocabulary Words => _levels[0];

    public IReadOnlyList<long> Counts { get; }

    /// <summary>By word id.</summary>
    public WordProfile[] Profiles { get; }

    /// <summary>1 / u(x) by level and id, where u is the share of tokens. Anything unseen counts as seen once.</summary>
    public float[][] Rarity { get; }

    /// <summary>The number of ids at a level, with the one for unseen words.</summary>
    public int Size(int level) => _levels[level].Count + 1;

    public WordProfile Profile(string word) =>
        Words.Find(word) is >= 0 and int id
            ? Profiles[id]
            : Describe(word, Words.Count, rank: int.MaxValue, (level, stem) =>
                level.Find(stem) is >= 0 and int known ? known : level.Count
            );

    private WordProfile Describe(string word, int id, int rank, Func<Vocabulary, string, int> stemId)
    {
        string bare = Spelling.Bare(word);
        var ids = default(ByLevel<int>);
        ids[0] = id;
        for (int level = 1; level < Levels; level++)
        {
            ids[level] = stemId(_levels[level], bare[..Math.Min(bare.Length, level == 1 ? LongStem : ShortStem)]);
        }

        return new WordProfile(ids, rank, Spelling.Sign(bare));
    }

    private float[] RarityAt(int level)
    {
        long[] counts = new long[Size(level)];
        for (int id = 0; id < Profiles.Length; id++)
        {
            counts[Profiles[id].Ids[level]] += Counts[id];
        }

        double total = Math.Max(counts.Sum(), 1);
        return Array.ConvertAll(counts, count => (float)(total / Math.Max(count, 1)));
    }
}
