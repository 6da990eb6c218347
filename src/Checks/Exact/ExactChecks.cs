using MtPrep.Checks.Exact.Codes;
using MtPrep.Checks.Exact.Numbers;
using MtPrep.Checks.Exact.Wording;
using MtPrep.Checks.Findings;
using MtPrep.Corpora.Records;

namespace MtPrep.Checks.Exact;

/// <summary>The checks that need no model, and so say the same of a pair in any corpus. Safe on any thread.</summary>
internal static class ExactChecks
{
    [ThreadStatic]
    private static (Words Source, Words Target)? s_words;

    /// <summary>In the order of their kinds. Most pairs have no digit and no code, and for those nothing is allocated.</summary>
    public static Finding[] Of(TextPair pair)
    {
        (Words source, Words target) = s_words ??= (new Words(), new Words());
        source.Read(pair.Source);
        target.Read(pair.Target);
        Finding? wording = CopyCheck.Of(source, target) ?? RepetitionCheck.Of(source, target);
        bool hasDigits = source.HasDigit || target.HasDigit;
        bool hasCodes = pair.Marked is not null || CodedText.MayHaveCodes(pair.Source) || CodedText.MayHaveCodes(pair.Target);
        IEnumerable<Finding> differences = hasCodes ? AmongCodesAndAmounts(pair, hasDigits)
            : hasDigits ? AmongAmounts(pair.Source, pair.Target)
            : [];
        return wording is null ? differences.ToArray() : [.. differences, wording];
    }

    private static Finding[] AmongCodesAndAmounts(TextPair pair, bool hasDigits)
    {
        var source = new CodedText(pair.Source);
        var target = new CodedText(pair.Target);
        return
        [
            .. hasDigits ? AmongAmounts(source.Prose, target.Prose) : [],
            .. AddressCheck.Of(source, target),
            .. PlaceholderCheck.Of(source, target, pair.MayOmitCount),
            .. TagCheck.Of(source, target),
            .. pair.Marked is null ? [] : TagCheck.Of(pair.Marked.Value),
        ];
    }

    private static Finding[] AmongAmounts(string source, string target) =>
        [.. NumberCheck.Of(source, target), .. CurrencyCheck.Of(source, target)];
}
