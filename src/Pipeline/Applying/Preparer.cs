using MtPrep.Reordering;
using MtPrep.Segmentation;
using MtPrep.Tagging;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>A sentence with every decision made about it. <paramref name="Rifts"/> is empty if it was not segmented.</summary>
internal sealed record Preparation(Sentence Sentence, Passage Passage, Reordered Reordered, float[] Rifts, int[] Cuts)
{
    public const string SegmentSeparator = " || ";

    public string[] Segments => Reordered.Render(Sentence, Cuts);

    public override string ToString() => string.Join(SegmentSeparator, Segments);
}

/// <summary>tag → reorder → segment. A missing model leaves its step out. Safe to share between threads.</summary>
internal sealed record Preparer(Tagger? Tagger, ReorderingModel? Reordering, SegmentationModel? Segmentation)
{
    /// <summary>Whatever the model has, which must include one of the two steps.</summary>
    public static Preparer ForBoth(ModelBundle model) => model.Find(Parts.Reordering) is null
        ? ForSegmenting(model)
        : ForReordering(model) with { Segmentation = model.Find(Parts.Segmentation) };

    public static Preparer ForSegmenting(ModelBundle model) => new(model.Find(Parts.Tagger), null, model.Require(Parts.Segmentation));

    public static Preparer ForReordering(ModelBundle model) =>
        new(Reordering: model.Require(Parts.Reordering), Tagger: model.Require(Parts.Tagger), Segmentation: null);

    public Preparation Prepare(Sentence sentence)
    {
        var passage = Passage.Of(sentence, Tagger);
        Reordered reordered = Reordering?.Reorder(passage, Segmentation?.Limits.MaxWords ?? int.MaxValue) ?? Reordered.Unchanged;
        float[] rifts = Segmentation?.Probabilities(passage) ?? [];
        int[] cuts = Segmentation?.Cut(sentence, rifts, reordered.Phrases.Select(phrase => (phrase.Start, phrase.End, phrase.Order.Length))) ?? [];
        return new Preparation(sentence, passage, reordered, rifts, cuts);
    }
}
