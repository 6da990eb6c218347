using MtPrep.Checks.Exact;
using MtPrep.Checks.Findings;
using MtPrep.Core.Errors;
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
        var kinds = Reasons.Keys.ToDictionary(kind => InvariantText.Of(kind));
        return Array.ConvertAll(names.Split(',', StringSplitOptions.TrimEntries), name =>
            kinds.TryGetValue(name, out FindingKind kind)
                ? kind
                : throw new FormatException($"'{Excerpt.Of(name)}' is no exact check. Give any of {string.Join(", ", kinds.Keys)}."));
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
