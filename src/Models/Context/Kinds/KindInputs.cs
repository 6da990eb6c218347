using MtPrep.Alignment.Model;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Features;
using MtPrep.Text.Corpora;

namespace MtPrep.Models.Context.Kinds;

/// <summary>What a kind can count its events from.</summary>
/// <param name="Pairs">The pairs of the corpus.</param>
/// <param name="SourceTokens">Their source tokens.</param>
/// <param name="Target">The target's words and counts.</param>
/// <param name="Aligner">The trained aligner.</param>
/// <param name="HasTags">Whether the source has a tagger.</param>
/// <param name="Sample">Pairs spread evenly over the corpus.</param>
/// <param name="SampleSize">How many were drawn.</param>
internal sealed record CorpusSurvey(
    long Pairs,
    long SourceTokens,
    CorpusSide Target,
    AlignmentModel Aligner,
    bool HasTags,
    IReadOnlyList<AlignedPair> Sample,
    int SampleSize
)
{
    /// <summary>
    /// One more is counted, since an event that the sample missed may still be common enough to fill the memory.
    /// </summary>
    public long Estimate(Func<AlignedPair, int> eventsIn) => (Sample.Sum(eventsIn) + 1) * Pairs / SampleSize;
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
