using System.Runtime.CompilerServices;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// A sentence without most of its repeated words, which are a quarter of a long one. One thread reuses it from pair to pair.
/// </summary>
internal sealed class DistinctWords
{
    private const int Slots = 256;

    private readonly WordProfile[] _words = new WordProfile[Lattice.MaxWords];
    private readonly int[] _numberAt = new int[Lattice.MaxWords];

    /// <summary>By the low bits of its id, the last word seen. Two words that meet in a slot only cost a repeat.</summary>
    private readonly Seen[] _seen = new Seen[Slots];

    private int _count;

    public ReadOnlySpan<WordProfile> Words => _words.AsSpan(0, _count);

    /// <summary>For each position of the sentence, its word's number among the <see cref="Words"/>.</summary>
    public ReadOnlySpan<int> Numbers => _numberAt;

    /// <summary>Words that the aligner has not seen share an id and differ in spelling, so each of them is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<WordProfile> sentence, int unseenId)
    {
        Span<Seen> seen = _seen;
        seen.Fill(new Seen(unseenId, Number: 0));
        int count = 0;
        for (int position = 0; position < sentence.Length; position++)
        {
            int id = sentence[position].Id;
            ref Seen last = ref seen[id & (Slots - 1)];
            int isNew = (last.Id != id) | (id == unseenId) ? 1 : 0;
            int number = last.Number + (isNew * (count - last.Number));
            last = new Seen(id, number);
            _numberAt[position] = number;

            // Each word is written, and a repeat is then overwritten, which spares a branch.
            _words[count] = sentence[position];
            count += isNew;
        }

        _count = count;
    }

    private readonly record struct Seen(int Id, int Number);
}
