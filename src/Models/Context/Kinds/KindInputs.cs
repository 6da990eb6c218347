using MtPrep.Alignment.Model;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Kinds;

/// <summary>What a kind can count its events from. Repeats, and other pairs that give no events, are not counted.</summary>
/// <param name="Pairs">The pairs that are used.</param>
/// <param name="SourceTokens">Their source tokens.</param>
/// <param name="Sample">Some of them, spread evenly.</param>
/// <param name="Target">The target's words in the whole corpus.</param>
/// <param name="TargetUses">How often each of those is in the pairs that are used.</param>
/// <param name="Aligner">The trained aligner.</param>
/// <param name="HasTags">Whether the source has a tagger.</param>
internal sealed record CorpusSurvey(
    long Pairs,
    long SourceTokens,
    IReadOnlyList<AlignedPair> Sample,
    CorpusSide Target,
    IReadOnlyList<long> TargetUses,
    AlignmentModel Aligner,
    bool HasTags
)
{
    /// <summary>One more is counted, since an event that the sample missed may be common enough to fill the memory.</summary>
    public long Estimate(Func<AlignedPair, int> eventsIn) => (Sample.Sum(eventsIn) + 1) * Pairs / Math.Max(Sample.Count, 1);
}

/// <summary>
/// What a kind trains with, beside its events. The <paramref name="Attributes"/> are those of the side that it reads.
/// </summary>
internal sealed record TrainingSetup(WordAttributes Attributes, EventMemory Memory, Work Work);

/// <summary>Whole <paramref name="Pairs"/> that neither growing nor stopping saw, spread evenly over the corpus.</summary>
internal sealed record TestSet(IReadOnlyList<AlignedPair> Pairs, AlignmentModel Aligner, Work Work)
{
    /// <summary>Enough to choose the report's examples from.</summary>
    public IEnumerable<AlignedPair> Examples => Pairs.Take(4000);
}
