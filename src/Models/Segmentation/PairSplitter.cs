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

/// <summary>
/// Cuts a long pair into short parallel ones. Among the <see cref="SafeCuts"/>, dynamic programming leaves as few words over the
/// limit as it can, by the cuts that the links and the segmenter like best. Costs are in nats.
/// </summary>
internal static class PairSplitter
{
    /// <summary>For each word by which a piece is still too long.</summary>
    private const double ExcessCost = 1;

    /// <summary>The cuts in order, for the pair that was just <paramref name="aligned"/>. There may be no costs.</summary>
    public static PairCut[] Split(Sentence source, Sentence target, LinkDecoder aligned, double[] gapCosts, SplitOptions options)
    {
        List<(PairCut Cut, double Cost)> points = [(new PairCut(0, 0), 0)];
        foreach ((PairCut cut, double crossing) in SafeCuts.Find(source, target, aligned, options.Confidence))
        {
            double gapCost = gapCosts.Length > 0 ? gapCosts[cut.Source] : 0;
            points.Add((cut, EndingCost(source.Words[cut.Source - 1], target.Words[cut.Target - 1]) + crossing + gapCost));
        }

        points.Add((new PairCut(source.Length, target.Length), 0));
        return CheapestPath(points, [.. aligned.Links], options);
    }

    private static PairCut[] CheapestPath(List<(PairCut Cut, double Cost)> points, Link[] links, SplitOptions options)
    {
        int leastWords = Math.Min(options.MinWords, (options.MaxWords + 1) / 2);
        (double Cost, int From)[] best = [(0, 0), .. Enumerable.Repeat((double.PositiveInfinity, 0), points.Count - 1)];
        for (int end = 1; end < points.Count; end++)
        {
            PairCut to = points[end].Cut;
            int lastLinked = links.Select(link => link.Source).LastOrDefault(word => word < to.Source, -1);
            for (int start = 0; start < end; start++)
            {
                PairCut from = points[start].Cut;
                int shorter = Math.Min(to.Source - from.Source, to.Target - from.Target);
                int longer = Math.Max(to.Source - from.Source, to.Target - from.Target);
                bool hasLink = lastLinked >= from.Source;
                double cost = best[start].Cost + points[end].Cost + (ExcessCost * Math.Max(longer - options.MaxWords, 0));
                if (shorter >= leastWords && hasLink && cost < best[end].Cost)
                {
                    best[end] = (cost, start);
                }
            }
        }

        var cuts = new Stack<PairCut>();
        for (int point = best[^1].From; point > 0; point = best[point].From)
        {
            cuts.Push(points[point].Cut);
        }

        return [.. cuts];
    }

    /// <summary>No cut is made for its own sake, and pieces read best when both sides end at a sentence or a clause.</summary>
    private static double EndingCost(string lastSource, string lastTarget) =>
        (lastSource, lastTarget) switch
        {
            ("." or "?" or "!" or "。", "." or "?" or "!" or "。") => 0.05,
            ([var a], [var b]) when char.IsPunctuation(a) && char.IsPunctuation(b) => 0.3,
            _ => 0.9,
        };
}
