using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Words;

/// <summary>
/// The words of one language at three levels: whole, as a long stem and as a short stem. Stems are prefixes, which needs no
/// knowledge of the language. At each level, the id after the last one stands for anything unseen.
/// </summary>
internal sealed class WordInventory
{
    public const int WordLevel = 0;
    public const int LongStemLevel = 1;
    public const int ShortStemLevel = 2;
    public const int Levels = 3;

    private const int LongStemLength = 5;
    private const int ShortStemLength = 3;

    private readonly Stems _longStems;
    private readonly Stems _shortStems;
    private readonly int[] _ranks;

    public WordInventory(
        Vocabulary words,
        IReadOnlyList<long> counts,
        IReadOnlyList<CharacterGroup> groups,
        Edition edition = Edition.Second
    )
    {
        Counts = counts;
        Edition = edition;
        Groups = new CharacterGroups(groups, counts);
        Words = words;
        _longStems = new Stems(LongStemLength, edition);
        _shortStems = new Stems(ShortStemLength, edition);
        _ranks = new int[words.Count];
        Profiles = new WordProfile[words.Count];
        foreach ((int rank, int id) in Enumerable.Range(0, words.Count).OrderByDescending(id => counts[id]).Index())
        {
            _ranks[id] = rank;
            Profiles[id] = Describe(words[id], id, rank, (stems, bare) => stems.Add(bare));
        }

        Rarity = [.. Enumerable.Range(0, Levels).Select(RarityAt)];
    }

    public Vocabulary Words { get; }

    public IReadOnlyList<long> Counts { get; }

    public Edition Edition { get; }

    /// <summary>Whether a word's unlinked uses count against its translations.</summary>
    public bool CountsUnlinkedUses => Edition > Edition.First;

    public CharacterGroups Groups { get; }

    /// <summary>By word id.</summary>
    public WordProfile[] Profiles { get; }

    /// <summary>1 / u(x) by level and id, where u is the share of tokens. Anything unseen counts as seen once.</summary>
    public float[][] Rarity { get; }

    public static string[] Join(string[] tokens, int[] starts) =>
        [.. Enumerable.Range(0, starts.Length - 1).Select(word => string.Concat(tokens.AsSpan(starts[word]..starts[word + 1])))];

    /// <summary>The number of ids at a level, with the one for unseen words.</summary>
    public int Size(int level) =>
        level switch
        {
            WordLevel => Words.Count + 1,
            LongStemLevel => _longStems.Count + 1,
            _ => _shortStems.Count + 1,
        };

    /// <summary><see cref="WordProfile.RankAt"/> for each known id of a level.</summary>
    public int[] RanksAt(int level) => level == WordLevel ? _ranks : [.. Enumerable.Range(0, Size(level) - 1)];

    /// <summary>A token as this inventory spells its words.</summary>
    public string Fold(string form) => new TokenRules(Tokenized: true, Edition).Fold(form);

    public WordProfile Profile(ReadOnlySpan<char> word) =>
        Words.Find(word) is not Vocabulary.Unknown and int id
            ? Profiles[id]
            : Describe(word.ToString(), id: Words.Count, rank: int.MaxValue, (stems, bare) => stems.Find(bare));

    /// <summary>The words that these tokens make.</summary>
    public string[] Group(string[] tokens) => Join(tokens, StartsOfWords(tokens));

    /// <summary>The first token of each of those words, and then the number of tokens.</summary>
    public int[] StartsOfWords(string[] tokens)
    {
        int[] starts = new int[tokens.Length + 1];
        int count = Groups.Divide(Array.ConvertAll(tokens, token => Words.Find(token)), new int[tokens.Length], starts);
        return starts[..(count + 1)];
    }

    private WordProfile Describe(string word, int id, int rank, Func<Stems, string, int> stemId)
    {
        string bare = Spelling.Bare(Edition > Edition.First ? Spelling.Narrow(word) : word);
        var ids = default(ByLevel<int>);
        ids[WordLevel] = id;
        ids[LongStemLevel] = stemId(_longStems, bare);
        ids[ShortStemLevel] = stemId(_shortStems, bare);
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
