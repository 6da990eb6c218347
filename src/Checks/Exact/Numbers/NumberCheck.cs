using MtPrep.Checks.Exact.Comparing;
using MtPrep.Checks.Findings;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>
/// Strikes out the numbers that both sides have, in any order. If both then have one left, it was changed. One that is left
/// on one side only may be a word on the other.
/// </summary>
internal static class NumberCheck
{
    public static Finding[] Of(string sourceText, string targetText)
    {
        List<Numeral> inSource = new NumeralReader(sourceText).ReadAll();
        List<Numeral> inTarget = new NumeralReader(targetText).ReadAll();
        if (inSource.Count == inTarget.Count && inSource.Zip(inTarget).All(pair => pair.First.Value == pair.Second.Value))
        {
            return [];
        }

        var source = new NumberedText(sourceText, inSource);
        var target = new NumberedText(targetText, inTarget);
        source.StrikeOutWith(target);
        int changed = Math.Min(source.Left.Count, target.Left.Count);
        return Differences.Of(FindingKind.Number, Faults(source, target, changed), Faults(target, source, changed));
    }

    /// <summary>The changed ones come first. They are those with most digits, which are the least likely to be words.</summary>
    private static Item[] Faults(NumberedText side, NumberedText other, int changed)
    {
        Numeral[] left = [.. side.Left.OrderByDescending(numeral => numeral.SignificantDigits)];
        IEnumerable<Numeral> missed = left[changed..].Where(numeral => side.IsMissedIn(other, numeral));
        return [.. left[..changed].OrderBy(numeral => numeral.Start).Concat(missed).Select(numeral => numeral.Item)];
    }
}
