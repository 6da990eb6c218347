using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Filtering;

/// <summary>One side of the pair that is being judged, as the aligner's words. One thread reuses it from pair to pair.</summary>
internal sealed class PairSide(Language language, Language other)
{
    private readonly FormCache<WordFacts> _facts = new(form => language.Describe(form, other));
    private readonly WordFacts[] _words = new WordFacts[Lattice.MaxWords];
    private readonly WordProfile[] _profiles = new WordProfile[Lattice.MaxWords];

    public Language Language => language;

    public int Length => Forms.Length;

    /// <summary>Each word as it is written.</summary>
    public string[] Forms { get; private set; } = [];

    public ReadOnlySpan<WordFacts> Words => _words.AsSpan(0, Length);

    /// <summary>Each word's best <see cref="Associations"/> with the other side.</summary>
    public float[] Association { get; } = new float[Matrix.Pad(Lattice.MaxWords + 1)];

    public ReadOnlySpan<WordProfile> Profiles => _profiles.AsSpan(0, Length);

    /// <summary>At [level, word]: how often a word, or its stem, occurs on this side.</summary>
    public Matrix Repeats { get; } = new();

    /// <summary>At [level, word]: its uses in the rest of the corpus.</summary>
    public Matrix UsesElsewhere { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Sentence sentence)
    {
        Forms = language.Words.Groups.All.Count == 0 ? sentence.Forms : language.Words.Group(sentence.Forms);
        for (int word = 0; word < Length; word++)
        {
            _words[word] = _facts.Get(Forms[word]);
        }

        // In a loop of their own, these reads wait for the memory side by side.
        for (int word = 0; word < Length; word++)
        {
            _profiles[word] = _words[word].Profile;
        }

        Repeats.Reset(WordInventory.Levels, Length + 1);
        UsesElsewhere.Reset(WordInventory.Levels, Length + 1);
        Span<int> ids = stackalloc int[Length];
        for (int level = 0; level < WordInventory.Levels; level++)
        {
            for (int word = 0; word < Length; word++)
            {
                ids[word] = _profiles[word].Ids[level];
            }

            Span<float> repeats = Repeats[level];
            Span<float> elsewhere = UsesElsewhere[level];
            for (int word = 0; word < Length; word++)
            {
                repeats[word] = ids.Count(ids[word]);
                elsewhere[word] = Math.Max(_words[word].Uses[level] - repeats[word], 0);
            }
        }
    }
}
