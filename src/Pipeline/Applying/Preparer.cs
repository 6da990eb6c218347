using MtPrep.Core.Storage;
using MtPrep.Models.Context.Explaining;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Applying;

/// <summary>A sentence with every decision made about it. <paramref name="Gaps"/> are empty if it was not segmented.</summary>
internal sealed record Preparation(Sentence Sentence, Passage Passage, Reordered Reordered, GapProbabilities Gaps, int[] Cuts)
{
    public const string SegmentSeparator = " || ";

    /// <summary>How many segments are one token that is itself over a limit in pieces.</summary>
    public int LongTokens { get; init; }

    public string[] Segments => Reordered.Render(Sentence, Cuts);

    public int[] Permutation => Reordered.Permutation(Sentence.Length);

    public bool HasSwaps => Reordered.Candidates.Any(phrase => phrase.Swapped);

    public override string ToString() => string.Join(SegmentSeparator, Segments);
}

/// <summary>tag → reorder and segment. A missing model leaves its step out. Safe to share between threads.</summary>
internal sealed record Preparer(Tagger? Tagger, IReorderer? Reordering, SegmentationModel? Segmentation)
{
    /// <summary>If there is one, the most that a segment may hold is counted in this model's pieces.</summary>
    public PieceModel? Pieces { get; init; }

    internal bool ChangesText => Reordering is not null || Segmentation is not null;

    /// <summary>Whatever the model has. With neither step, nothing reads the tags.</summary>
    public static Preparer ForAny(ModelBundle model) =>
        Reorderers.Find(model) is null && model.Find(SegmentationFormat.Part) is null
            ? new Preparer(null, null, null)
            : ForBoth(model);

    /// <summary>Whatever the model has, which must include one of the two steps.</summary>
    public static Preparer ForBoth(ModelBundle model)
    {
        model.ParseAhead(SegmentationFormat.Part);
        return Reorderers.Find(model) is null
            ? ForSegmenting(model)
            : ForReordering(model) with { Segmentation = model.Find(SegmentationFormat.Part) };
    }

    public static Preparer ForSegmenting(ModelBundle model) =>
        new(model.Find(TaggerFormat.Part), Reordering: null, model.Require(SegmentationFormat.Part));

    public static Preparer ForReordering(ModelBundle model)
    {
        IReorderer reordering = Reorderers.Require(model);
        Tagger? tagger = reordering.NeedsTags ? model.Require(TaggerFormat.Part) : model.Find(TaggerFormat.Part);
        return new Preparer(tagger, reordering, Segmentation: null);
    }

    public Preparation Prepare(Sentence sentence) => Prepare(sentence, Passage.Of(sentence).TaggedBy(Tagger));

    /// <summary>For a sentence whose <paramref name="passage"/> already has this tagger's tags.</summary>
    public Preparation Prepare(Sentence sentence, Passage passage)
    {
        if (Segmentation is null)
        {
            return new Preparation(sentence, passage, ReorderWhole(sentence, passage), new GapProbabilities([], []), Cuts: []);
        }

        GapProbabilities gaps = Segmentation.Predict(passage);
        int most = Segmentation.Limits.MaxWords;
        PieceBudget? budget = Pieces is null ? null : new PieceBudget(sentence, Pieces, most);
        bool Fits(string[] phrase) => phrase.Length <= most && (budget is null || budget.Admits(string.Join(' ', phrase)));
        int[] Cut(IReadOnlyList<(int Start, int End, int Words)> phrases) =>
            Segmentation.Cut(sentence, gaps, phrases, budget, passage.Tags);
        Reordered reordered;
        int[] cuts;
        do
        {
            (reordered, cuts) = Reordering?.ReorderAndCut(sentence, passage, Cut, Fits) ?? (Reordered.Unchanged, Cut([]));
        }
        while (budget is not null && budget.RuleOutLong(cuts, reordered.Render(sentence, cuts)));
        return new Preparation(sentence, passage, reordered, gaps, cuts) { LongTokens = budget?.LongTokens ?? 0 };
    }

    /// <summary>The order with no limit on a segment's length to respect.</summary>
    public Reordered ReorderWhole(Sentence sentence, Passage passage) =>
        Reordering?.Reorder(sentence, passage) ?? Reordered.Unchanged;

    /// <summary>Why each phrase was swapped or kept, and why each cut was made.</summary>
    public IEnumerable<Explanation> Explain(Preparation prepared) =>
        [
            .. Reordering?.Explain(prepared.Sentence, prepared.Passage, prepared.Reordered.Candidates) ?? [],
            .. prepared.Cuts.Select(cut => Segmentation!.Explain(prepared.Passage, cut)),
        ];
}
