using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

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
    public static Preparer ForBoth(ModelBundle model) =>
        model.Find(Parts.Reordering) is null
            ? ForSegmenting(model)
            : ForReordering(model) with
            {
                Segmentation = model.Find(Parts.Segmentation),
            };

    public static Preparer ForSegmenting(ModelBundle model) =>
        new(model.Find(TaggerFormat.Part), null, model.Require(Parts.Segmentation));

    public static Preparer ForReordering(ModelBundle model) =>
        new(Reordering: model.Require(Parts.Reordering), Tagger: model.Require(TaggerFormat.Part), Segmentation: null);

    public Preparation Prepare(Sentence sentence)
    {
        var passage = Passage.Of(sentence).TaggedBy(Tagger);
        Reordered reordered = Reordering?.Reorder(passage, Segmentation?.Limits.MaxWords ?? int.MaxValue) ?? Reordered.Unchanged;
        float[] rifts = Segmentation?.Probabilities(passage) ?? [];
        int[] cuts = Segmentation?.Cut(
            sentence,
            rifts,
            reordered.Phrases.Select(phrase => (phrase.Start, phrase.End, phrase.Order.Length))
        )
            ?? [];
        return new Preparation(sentence, passage, reordered, rifts, cuts);
    }

    /// <summary>Why each phrase was swapped or kept, and why each cut was made.</summary>
    public IEnumerable<Explanation> Explain(Preparation prepared) =>
        [
            .. from phrase in prepared.Reordered.Candidates
            let item = Reordering!.Patterns[phrase.Pattern]
            let decision = $"{(phrase.Swapped ? "swap" : "keep")} “{prepared.Sentence.Slice(phrase.First, phrase.Last + 1)}”, p(swap)"
            select Explanation.Of(
                decision,
                item.Swap,
                prepared.Passage,
                item.Pattern.FocusAt(phrase.First),
                ReorderingEvents.Swapped,
                isPhrase: true
            ),
            .. from cut in prepared.Cuts
            let decision = $"cut between “{prepared.Sentence.Forms[cut - 1]}” and “{prepared.Sentence.Forms[cut]}”, p(rift)"
            select Explanation.Of(decision, Segmentation!.Rift, prepared.Passage, Focus.GapBefore(cut), outcome: 1),
        ];
}
