using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Core.Options;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

internal record SplitOptions : OptionSet
{
    [Description("A pair with more tokens than this on either side is cut.")]
    [Range(1, 10_000)]
    public int MaxWords { get; init; } = 20;

    [Description("The fewest tokens on each side of a piece.")]
    [Range(1, 10_000)]
    public int MinWords { get; init; } = 3;

    [Description("How sure the links must be that none crosses a cut.")]
    [Range(0.0, 1)]
    public double Confidence { get; init; } = 0.5;
}

/// <summary>A cut before this source token and this target token.</summary>
internal readonly record struct PairCut(int Source, int Target);

/// <summary>
/// Cuts a long pair into short parallel ones. A cut is safe if no link crosses it and the posteriors put little weight across it:
/// with m expected crossing links, its confidence is exp(−m). Among safe cuts, dynamic programming leaves as few words over the
/// limit as it can, by the cuts that the links and the rift model like best.
/// </summary>
internal static class PairSplitter
{
    /// <summary>In nats, for each word by which a piece is still too long.</summary>
    private const double ExcessCost = 1;

    public static bool IsLong(Sentence source, Sentence target, SplitOptions options) =>
        Math.Max(source.Length, target.Length) > options.MaxWords;

    /// <summary>The cuts in order, for the pair that <paramref name="aligned"/> has just aligned. <paramref name="rifts"/> may be empty.</summary>
    public static PairCut[] Split(Sentence source, Sentence target, LinkDecoder aligned, float[] rifts, SplitOptions options)
    {
        List<(PairCut Cut, double Cost)> points =
        [
            (default, 0),
            .. SafeCuts(source, target, aligned, rifts, options),
            (new PairCut(source.Length, target.Length), 0),
        ];
        Link[] links = [.. aligned.Links];
        (double Cost, int From)[] best = [(0, 0), .. Enumerable.Repeat((double.PositiveInfinity, 0), points.Count - 1)];
        for (int end = 1; end < points.Count; end++)
        {
            PairCut to = points[end].Cut;
            int lastLinked = links.Select(link => link.Source).LastOrDefault(word => word < to.Source, -1);
            for (int start = 0; start < end; start++)
            {
                (int sourceWords, int targetWords) = (to.Source - points[start].Cut.Source, to.Target - points[start].Cut.Target);
                bool isPiece =
                    Math.Min(sourceWords, targetWords) >= Math.Min(options.MinWords, (options.MaxWords + 1) / 2)
                    && lastLinked >= points[start].Cut.Source;
                double cost =
                    best[start].Cost
                    + points[end].Cost
                    + (ExcessCost * Math.Max(Math.Max(sourceWords, targetWords) - options.MaxWords, 0));
                best[end] = isPiece && cost < best[end].Cost ? (cost, start) : best[end];
            }
        }

        var cuts = new Stack<PairCut>();
        for (int point = best[^1].From; point > 0; point = best[point].From)
        {
            cuts.Push(points[point].Cut);
        }

        return [.. cuts];
    }

    /// <summary>For each source gap, the target gap with the least weight across it, if that is safe.</summary>
    private static List<(PairCut, double)> SafeCuts(
        Sentence source,
        Sentence target,
        LinkDecoder aligned,
        float[] rifts,
        SplitOptions options
    )
    {
        List<(PairCut, double)> cuts = [];
        Link[] links = [.. aligned.Links];
        if (links.Length == 0)
        {
            return cuts;
        }

        // The weight of each target word's links into the source, on the left and on the right of the gap.
        double[] left = new double[target.Length];
        double[] right =
        [
            .. Enumerable
                .Range(0, target.Length)
                .Select(t => Enumerable.Range(0, source.Length).Sum(s => (double)aligned.Weight(s, t))),
        ];
        for (int gap = 1; gap < source.Length; gap++)
        {
            for (int t = 0; t < target.Length; t++)
            {
                (left[t], right[t]) = (left[t] + aligned.Weight(gap - 1, t), right[t] - aligned.Weight(gap - 1, t));
            }

            int first = links.Where(link => link.Source < gap).Select(link => link.Target + 1).Append(1).Max();
            int last = links.Where(link => link.Source >= gap).Select(link => link.Target).Append(target.Length - 1).Min();
            (int Gap, double Crossing) best = (0, double.PositiveInfinity);
            double crossing = left.Sum();
            for (int t = 1; t <= last; t++)
            {
                crossing += right[t - 1] - left[t - 1];
                best = t >= first && SegmentationModel.IsPlainGap(target, t) && crossing < best.Crossing ? (t, crossing) : best;
            }

            if (best.Gap > 0 && SegmentationModel.IsPlainGap(source, gap) && Math.Exp(-best.Crossing) >= options.Confidence)
            {
                cuts.Add(
                    (
                        new PairCut(gap, best.Gap),
                        CutCost(source.Words[gap - 1], target.Words[best.Gap - 1])
                            + best.Crossing
                            - (rifts.Length > 0 ? Math.Log(Math.Max(rifts[gap], 1e-9)) : 0)
                    )
                );
            }
        }

        return cuts;
    }

    /// <summary>In nats. No cut is made for its own sake, and pieces read best when both sides end at a sentence or a clause.</summary>
    private static double CutCost(string lastSource, string lastTarget) =>
        (lastSource, lastTarget) switch
        {
            ("." or "?" or "!" or "。", "." or "?" or "!" or "。") => 0.05,
            ([var a], [var b]) when char.IsPunctuation(a) && char.IsPunctuation(b) => 0.3,
            _ => 0.9,
        };
}
