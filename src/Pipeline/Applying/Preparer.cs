using MtPrep.Core.Storage;
using MtPrep.Models.Context.Explaining;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Applying;

/// <summary>A sentence with every decision made about it. <paramref name="Gaps"/> are empty if it was not segmented.</summary>
internal sealed record Preparation(Sentence Sentence, Passage Passage, Reordered Reordered, GapProbabilities Gaps, int[] Cuts)
{
    public const string SegmentSeparator = " || ";

    public string[] Segments => Reordered.Render(Sentence, Cuts);

    public int[] Permutation => Reordered.Permutation(Sentence.Length);

    public override string ToString() => string.Join(SegmentSeparator, Segments);
}

/// <summary>tag → reorder → segment. A missing model leaves its step out. Safe to share between threads.</summary>
internal sealed record Preparer(Tagger? Tagger, ReorderingModel? Reordering, SegmentationModel? Segmentation)
{
    internal bool ChangesText => Reordering is not null || Segmentation is not null;

    /// <summary>Whatever the model has. With neither step, nothing reads the tags.</summary>
    public static Preparer ForAny(ModelBundle model) =>
        model.Find(ReorderingFormat.Part) is null && model.Find(SegmentationFormat.Part) is null
            ? new Preparer(null, null, null)
            : ForBoth(model);

    /// <summary>Whatever the model has, which must include one of the two steps.</summary>
    public static Preparer ForBoth(ModelBundle model) =>
        model.Find(ReorderingFormat.Part) is null
            ? ForSegmenting(model)
            : ForReordering(model) with { Segmentation = model.Find(SegmentationFormat.Part) };

    public static Preparer ForSegmenting(ModelBundle model) =>
        new(model.Find(TaggerFormat.Part), Reordering: null, model.Require(SegmentationFormat.Part));

    public static Preparer ForReordering(ModelBundle model)
    {
        ReorderingModel reordering = model.Require(ReorderingFormat.Part);
        return new Preparer(model.Require(TaggerFormat.Part), reordering, Segmentation: null);
    }

    public Preparation Prepare(Sentence sentence)
    {
        Passage passage = Passage.Of(sentence).TaggedBy(Tagger);
        Reordered reordered = Reordering?.Reorder(passage, Segmentation?.Limits.MaxWords ?? int.MaxValue) ?? Reordered.Unchanged;
        if (Segmentation is null)
        {
            return new Preparation(sentence, passage, reordered, new GapProbabilities([], []), Cuts: []);
        }

        GapProbabilities gaps = Segmentation.Predict(passage);
        (int, int, int)[] swapped = [.. reordered.Phrases.Select(phrase => (phrase.Start, phrase.End, phrase.Order.Length))];
        return new Preparation(sentence, passage, reordered, gaps, Segmentation.Cut(sentence, gaps, swapped));
    }

    /// <summary>Why each phrase was swapped or kept, and why each cut was made.</summary>
    public IEnumerable<Explanation> Explain(Preparation prepared) =>
        [
            .. prepared.Reordered.Candidates.Select(phrase => Reordering!.Explain(prepared.Sentence, prepared.Passage, phrase)),
            .. prepared.Cuts.Select(cut => Segmentation!.Explain(prepared.Passage, cut)),
        ];
}
