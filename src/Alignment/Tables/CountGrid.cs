using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// The counts at one level of a table for every two words of a pair: from <see cref="CommonPairs"/>, and where a word is rare
/// from its row. It works in two steps, so that a caller has time for other work while the memory answers. One thread reuses it
/// from pair to pair.
/// </summary>
internal sealed class CountGrid(int level)
{
    private readonly PlacedWords _source = new(level);
    private readonly PlacedWords _target = new(level);

    /// <summary>At [source, target], padded with zeros.</summary>
    public Matrix Counts { get; } = new();

    public static CountGrid[] ForEachLevel() => [.. Enumerable.Range(0, WordInventory.Levels).Select(at => new CountGrid(at))];

    /// <summary>Asks for the rows that <see cref="Fill"/> will read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Request(TranslationTable table, ReadOnlySpan<WordProfile> source, ReadOnlySpan<WordProfile> target)
    {
        TableLevel counts = table.Levels[level];
        _source.Load(source, table.Source.Words, counts.Common.RareRank);
        _target.Load(target, table.Target.Words, counts.Common.RareRank);
        Counts.Reshape(source.Length, target.Length + 1);
        foreach (PlacedId word in _source.Rare)
        {
            counts.BySource.Request(word.Id);
        }

        foreach (PlacedId word in _target.Rare)
        {
            counts.ByRareTarget.Request(word.Id);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Fill(TranslationTable table)
    {
        TableLevel counts = table.Levels[level];
        counts.Common.Read(_source.Ranks, _target.Ranks, Counts);
        float* cells = (float*)Counts.Start;
        nint stride = Counts.Stride;
        foreach (PlacedId word in _source.Rare)
        {
            _target.Pick(counts.BySource[word.Id], cells + (word.Position * stride), step: 1);
        }

        // The cell after a column's last is in the spare rows that every matrix has.
        foreach (PlacedId word in _target.Rare)
        {
            _source.Pick(counts.ByRareTarget[word.Id], cells + word.Position, stride);
        }
    }
}
