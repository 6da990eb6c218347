using MtPrep.Checks.Exact;
using MtPrep.Checks.Findings;
using MtPrep.Core.Options;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Corpus;

/// <summary>What the exact checks make of a pair, as a reason to drop it.</summary>
internal static class ExactVerdicts
{
    private static readonly Dictionary<FindingKind, CleaningVerdict> Reasons = new()
    {
        [FindingKind.Number] = CleaningVerdict.DifferentNumbers,
        [FindingKind.Currency] = CleaningVerdict.DifferentCurrencies,
        [FindingKind.Address] = CleaningVerdict.DifferentAddresses,
        [FindingKind.Placeholder] = CleaningVerdict.DifferentPlaceholders,
        [FindingKind.Tag] = CleaningVerdict.DifferentTags,
        [FindingKind.Untranslated] = CleaningVerdict.Untranslated,
        [FindingKind.Repetition] = CleaningVerdict.RepeatedWords,
    };

    /// <summary>The checks that a text names, with commas between them.</summary>
    /// <exception cref="FormatException">A name is that of no exact check.</exception>
    public static FindingKind[] Parse(string names)
    {
        FindingKind[] kinds = FindingKinds.Parse(names);
        string exact = string.Join(", ", Reasons.Keys.Select(kind => InvariantText.Of(kind)));
        return kinds.All(Reasons.ContainsKey)
            ? kinds
            : throw new FormatException($"only an exact check can be turned off here. Give any of {exact}.");
    }

    /// <summary>The reason for the first finding that is not <paramref name="ignored"/>. A blank side needs no check.</summary>
    public static CleaningVerdict Of(TextPair pair, params FindingKind[] ignored)
    {
        if (string.IsNullOrWhiteSpace(pair.Source) || string.IsNullOrWhiteSpace(pair.Target))
        {
            return CleaningVerdict.Empty;
        }

        Finding? fault = ExactChecks.Of(pair).FirstOrDefault(finding => !ignored.Contains(finding.Kind));
        return fault is null ? CleaningVerdict.Kept : Reasons[fault.Kind];
    }

    /// <summary>For a verdict that was given before the learned filter's, which shares two of these reasons.</summary>
    public static bool IsExactFault(this CleaningVerdict verdict) => Reasons.ContainsValue(verdict);
}
