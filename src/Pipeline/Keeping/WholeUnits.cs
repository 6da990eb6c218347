using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Keeping;

/// <summary>The plural forms of a PO entry, or the segments of an XLIFF unit, can only stay or go together.</summary>
internal static class WholeUnits
{
    public static IEnumerable<T[]> Group<T>(IEnumerable<T> pairs, Func<T, TextPair> textOf)
    {
        List<T> unit = [];
        foreach (T pair in pairs)
        {
            if (unit is [var first, ..] && textOf(first).UnitNumber != textOf(pair).UnitNumber)
            {
                yield return [.. unit];
                unit.Clear();
            }

            unit.Add(pair);
        }

        if (unit is not [])
        {
            yield return [.. unit];
        }
    }

    /// <summary>A unit goes if one of its pairs is flawed, or if all are repeats. Two plural forms are often the same.</summary>
    public static JudgedText[] Settle(JudgedText[] unit)
    {
        if (unit.Length == 1 || !Array.Exists(unit, pair => pair.Result.IsKept))
        {
            return unit;
        }

        return Array.TrueForAll(unit, pair => pair.Verdict is CleaningVerdict.Kept or CleaningVerdict.Duplicate)
            ? Array.ConvertAll(unit, pair => pair.With(CleaningVerdict.Kept))
            : Array.ConvertAll(unit, pair => pair.Result.IsKept ? pair.With(CleaningVerdict.InDroppedUnit) : pair);
    }

    /// <summary>Those of these numbers, which are from 0, whose pair is the only one of its unit.</summary>
    public static IEnumerable<long> Alone(IEnumerable<long> numbers, CorpusText text)
    {
        BlockCursor<TextBlock> cursor = text.Cursor();
        long UnitAt(long number) =>
            number >= 0 && number < text.Layout.Pairs && cursor.Find(number) is var (block, pair) ? block[pair].UnitNumber : 0;

        return numbers.Where(number => UnitAt(number - 1) != UnitAt(number) && UnitAt(number) != UnitAt(number + 1));
    }
}
