using MtPrep.Checks.Exact;
using MtPrep.Checks.Findings;
using MtPrep.Corpora.Records;

namespace MtPrep.Tests;

internal static class Found
{
    public static Finding[] In(string source, string target) => ExactChecks.Of(new TextPair(source, target, default));

    /// <summary>Each finding as its kind, a minus if it is in the source, and the text of its range.</summary>
    public static string Spans(string source, string target) =>
        string.Join(
            '¦',
            from finding in In(source, target)
            let isInSource = finding.Side == Side.Source
            select $"{finding.Kind} {(isInSource ? "-" : "")}{finding.Range.In(isInSource ? source : target).ToString()}"
        );

    public static void NothingEitherWay(string one, string other) => Assert.Empty(In(one, other).Concat(In(other, one)));
}
