using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// The counts at one level of a table for every two words of a pair: from <see cref="CommonPairs"/>, and where either word is
/// rare from the <see cref="PairTable"/>. It works in two steps, so that a caller has time for other work while the memory
/// answers. One thread reuses it from pair to pair.
/// </summary>
internal sealed class CountGrid(int level)
{
    private readonly Side _source = new();
    private readonly Side _target = new();

    /// <summary>At [source, target], padded with zeros.</summary>
    public Matrix Counts { get; } = new();

    public static CountGrid[] ForEachLevel() => [.. Enumerable.Range(0, WordInventory.Levels).Select(at => new CountGrid(at))];

    /// <summary>Asks for the parts of the table that <see cref="Fill"/> will search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Request(TranslationTable table, ReadOnlySpan<WordProfile> source, ReadOnlySpan<WordProfile> target)
    {
        _source.Load(source, level, table.Common[level].RareRank);
        _target.Load(target, level, table.Common[level].RareRank);
        Counts.Reshape(source.Length, target.Length + 1);
        table.Levels[level].Request(_source.Rare, _target.All);
        table.Levels[level].Request(_source.Common, _target.Rare);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(TranslationTable table)
    {
        table.Common[level].Read(_source.Ranks, _target.Ranks, Counts);
        table.Levels[level].Lookup(_source.Rare, _target.All, Counts);
        table.Levels[level].Lookup(_source.Common, _target.Rare, Counts);
    }

    /// <summary>A sentence's words, the common ones first.</summary>
    private sealed class Side
    {
        private readonly PlacedId[] _words = new PlacedId[Lattice.MaxWords];
        private int _length;
        private int _commonCount;

        /// <summary>By position, and <see cref="CommonPairs.RareRank"/> for a vector past the end.</summary>
        public int[] Ranks { get; } = new int[Lattice.MaxWords + Vector<int>.Count];

        public ReadOnlySpan<PlacedId> All => _words.AsSpan(0, _length);

        public ReadOnlySpan<PlacedId> Common => All[.._commonCount];

        public ReadOnlySpan<PlacedId> Rare => All[_commonCount..];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Load(ReadOnlySpan<WordProfile> sentence, int level, int rareRank)
        {
            Span<PlacedId> words = _words.AsSpan(0, sentence.Length);
            Span<int> ranks = Ranks;
            int common = 0;
            for (int position = 0; position < sentence.Length; position++)
            {
                int rank = Branchless.Min(sentence[position].RankAt(level), rareRank);
                ranks[position] = rank;

                // Writing a word to the free place at each end, and claiming one of them, spares a branch.
                var word = new PlacedId(sentence[position].Ids[level], position);
                words[common] = word;
                words[^(position - common + 1)] = word;
                common += rank < rareRank ? 1 : 0;
            }

            new Vector<int>(rareRank).CopyTo(ranks[sentence.Length..]);
            _length = sentence.Length;
            _commonCount = common;
        }
    }
}
