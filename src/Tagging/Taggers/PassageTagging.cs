using MtPrep.Tagging.Features;

namespace MtPrep.Tagging.Taggers;

internal static class PassageTagging
{
    /// <summary>The passage with its tags, or as it is if there is no tagger.</summary>
    public static Passage TaggedBy(this Passage passage, Tagger? tagger) =>
        tagger is null ? passage : passage with { Tags = tagger.Tag(passage) };
}
