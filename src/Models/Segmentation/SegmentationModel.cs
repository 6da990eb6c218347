using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Explaining;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>
/// p(rift | a gap in a source sentence), and the cuts that follow from it. With <paramref name="Costs"/> they cost a translator
/// least; without, they maximise Σ ln p(rift), as in the paper and in every model of format version 1.
/// </summary>
internal sealed record SegmentationModel(ContextModel Rift, SegmentLimits Limits, CutCostModel? Costs = null)
{
    private const double LeastProbability = 1e-9;

    /// <summary>No cut is made for its own sake.</summary>
    private const double LeastCost = 0.05;

    public GapProbabilities Predict(Passage passage) => Costs?.Predict(passage) ?? new(Rift.PredictYesAtGaps(passage), []);

    /// <summary>
    /// The gaps to cut at. Each of the phrases stays whole, and counts as the words that it comes out with. With a
    /// <paramref name="budget"/>, the maximum is in pieces.
    /// </summary>
    public int[] Cut(
        Sentence sentence,
        GapProbabilities gaps,
        IReadOnlyList<(int Start, int End, int Words)> phrases,
        PieceBudget? budget = null,
        string[]? tags = null
    )
    {
        int[] sizes = Segmenter.SizesOf(sentence);
        foreach ((int start, int end, int words) in phrases)
        {
            sizes.AsSpan((start + words)..end).Clear();
        }

        (int[] Sizes, int[] EarliestStarts)? pieces = budget?.Estimate(phrases);
        bool fits = pieces is null ? sizes.Sum() <= Limits.MaxWords : pieces.Value.EarliestStarts[^1] == 0;
        if (Costs is not null && fits && Limits.CutThreshold == 1)
        {
            return [];
        }

        double[] costs = Costs is null
            ? RiftCosts(sentence, gaps)
            : TranslationCosts(Costs, sentence, tags, gaps, pieces?.Sizes ?? sizes, Limits);
        foreach ((int start, int end, _) in phrases)
        {
            costs.AsSpan((start + 1)..end).Fill(GapPenalties.InSwappedPhrase);
        }

        bool[]? isMark = Costs is null ? null : Array.ConvertAll(sentence.Forms, Punctuation.IsAll);
        return Segmenter.CheapestCuts(costs, sizes, Limits, isMark, pieces?.EarliestStarts);
    }

    /// <summary>What each gap costs as a place to split a pair, where no cut is made for its own sake.</summary>
    public double[] SplittingCosts(SideLimit source, Passage passage, GapProbabilities gaps)
    {
        if (Costs is null)
        {
            return Array.ConvertAll(gaps.Rift, p => -Math.Log(Math.Max(p, LeastProbability)));
        }

        var limits = new SegmentLimits(source.Most);
        double[] costs = TranslationCosts(Costs, source.Sentence, passage.Tags, gaps, source.Sizes, limits);
        return Array.ConvertAll(costs, cost => Math.Max(cost, 0));
    }

    /// <summary>Why a gap was a good one to cut at.</summary>
    public Explanation Explain(Passage passage, int cut)
    {
        string decision = $"cut between “{passage.Forms[cut - 1]}” and “{passage.Forms[cut]}”";
        Focus gap = Focus.GapBefore(cut);
        var rift = new Example(passage, gap, SegmentationEvents.Rift);
        var dependent = new Example(passage, gap, SegmentationEvents.Dependent);
        return Explanation.Of($"{decision}, p(rift)", Rift, rift) with
        {
            Also = Costs is null ? null : Explanation.Of($"{decision}, p(dependent)", Costs.Dependence, dependent),
        };
    }

    /// <summary>It is negative, so a gain, where p(rift) is above the threshold.</summary>
    private static double RiftCost(float p, SegmentLimits limits) =>
        -Math.Log(Math.Max(p, LeastProbability) / limits.CutThreshold);

    private static double[] TranslationCosts(
        CutCostModel model,
        Sentence sentence,
        string[]? tags,
        GapProbabilities gaps,
        int[] sizes,
        SegmentLimits limits
    )
    {
        double[] costs = new double[sentence.Length];
        for (int gap = 1; gap < costs.Length; gap++)
        {
            double cost = Math.Max(model.CostAt(gaps, gap) + CutRules.Preference(sentence, gap), LeastCost);
            costs[gap] = gaps.Rift[gap] > limits.CutThreshold ? RiftCost(gaps.Rift[gap], limits) : cost;
        }

        CutRules.Apply(costs, sentence, tags, sizes, limits.MaxWords);
        return costs;
    }

    private double[] RiftCosts(Sentence sentence, GapProbabilities gaps) =>
        [.. gaps.Rift.Select((p, gap) => RiftCost(p, Limits) + GapPenalties.OfSpacing(sentence, gap))];
}
