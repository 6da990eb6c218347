using MtPrep.Checks.Exact.Comparing;
using MtPrep.Checks.Findings;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>
/// Strikes out the numbers that both sides have, in any order. If both then have one left, it was changed. One that is left on one
/// side only may be a word on the other, unless it is too long to spell out.
/// </summary>
internal static class NumberCheck
{
    /// <summary>Each that is left is tried against each of the other side, so this bounds the time.</summary>
    private const int MostTried = 40;

    public static Finding[] Of(string sourceText, string targetText)
    {
        List<Numeral> allOfSource = new NumeralReader(sourceText).ReadAll();
        List<Numeral> allOfTarget = new NumeralReader(targetText).ReadAll();
        if (allOfSource.Select(numeral => numeral.Value).SequenceEqual(allOfTarget.Select(numeral => numeral.Value)))
        {
            return [];
        }

        List<Numeral> source = Unmatched(allOfSource, allOfTarget);
        List<Numeral> target = Unmatched(allOfTarget, allOfSource);
        if (source.Count <= MostTried && target.Count <= MostTried)
        {
            source.RemoveAll(numeral => Take(numeral, target));
            source.RemoveAll(numeral => TakeParts(numeral, target));
            target.RemoveAll(numeral => TakeParts(numeral, source));
        }

        source.RemoveAll(numeral => NeedsNoDigits(numeral, allOfTarget is [] || !allOfTarget.Take(MostTried).Any(n => n.IsMonth)));
        target.RemoveAll(numeral => NeedsNoDigits(numeral, allOfSource is [] || !allOfSource.Take(MostTried).Any(n => n.IsMonth)));
        if (source.Count == 0 || target.Count == 0)
        {
            source.RemoveAll(MayBeWord);
            target.RemoveAll(MayBeWord);
        }

        RemoveSpelled(source, targetText);
        RemoveSpelled(target, sourceText);
        HashSet<decimal> shared = [.. allOfSource.Select(n => n.Value).Intersect(allOfTarget.Select(n => n.Value))];
        int changed = Math.Min(source.Count, target.Count);
        bool IsMissed(Numeral numeral) => !MayBeWord(numeral) && !shared.Contains(numeral.Value);
        return
        [
            .. source.Zip(target, (before, after) => Differences.Changed(FindingKind.Number, before.Item, after.Item)),
            .. source.Skip(changed).Where(IsMissed).Select(numeral => Differences.Lost(FindingKind.Number, numeral.Item)),
            .. target.Skip(changed).Where(IsMissed).Select(numeral => Differences.Added(FindingKind.Number, numeral.Item)),
        ];
    }

    private static List<Numeral> Unmatched(List<Numeral> numerals, List<Numeral> others)
    {
        Dictionary<decimal, int> left = others.CountBy(other => other.Value).ToDictionary();
        return numerals.FindAll(numeral => !left.ContainsKey(numeral.Value) || left[numeral.Value]-- <= 0);
    }

    private static bool Take(Numeral numeral, List<Numeral> others) =>
        others.Find(other => SameNumber.Says(numeral, other)) is { } same && others.Remove(same);

    /// <summary><c>9.05</c> is <c>9 h 05</c>, but is not <c>5.9</c>: each part needs a number of its own.</summary>
    private static bool TakeParts(Numeral numeral, List<Numeral> others)
    {
        List<Numeral> left = [.. others];
        bool TakePart(Numeral part) =>
            (left.Find(other => other.Parts is [] && SameNumber.Says(part, other)) is { } same && left.Remove(same))
            || (part.IsZeroMinutes && numeral.Value <= 24);
        return numeral.Parts is not [] && Array.TrueForAll(numeral.Parts, TakePart) && others.RemoveAll(other => !left.Contains(other)) > 0;
    }

    private static bool NeedsNoDigits(Numeral numeral, bool named) => numeral.IsZeroMinutes || (named && numeral.IsMonth);

    private static void RemoveSpelled(List<Numeral> numerals, string otherText)
    {
        if (numerals.Count is > 0 and <= MostTried && LetterNumerals.In(otherText) is { Count: > 0 } spelled)
        {
            numerals.RemoveAll(numeral => Take(numeral, spelled));
        }
    }

    private static bool MayBeWord(Numeral numeral) =>
        numeral.Value.ToString(System.Globalization.CultureInfo.InvariantCulture).Replace(".", "").Trim('0').Length < 3;
}
