using MtPrep.Checks.Findings;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact;

/// <summary>The checks that need no model, and so say the same of a pair in any corpus. Safe on any thread.</summary>
internal static class ExactChecks
{
    public static Finding[] Of(TextPair pair) =>
        pair.Source == pair.Target && Tokenizer.Fields(pair.Source).Length >= 8
            ? [new Finding(FindingKind.Untranslated, Side.Target, new Token(0, pair.Target.Length), "The target is a copy.")]
            : [];
}
