using System.ComponentModel;
using MtPrep.Checks.Findings;
using MtPrep.Checks.Review;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline.Jobs;

/// <summary>How pairs are checked, whichever they are.</summary>
internal sealed record CheckOptions : OptionSet
{
    [Description("Kinds of finding to leave out, as in inconsistent,term.")]
    [DisplayName("KIND")]
    public IReadOnlyList<string> Ignore { get; init; } = [];

    internal PairChecker NewChecker() =>
        new(Enum.GetValues<FindingKind>().Where(kind => Ignore.Contains(InvariantText.Of(kind))).ToHashSet());
}
