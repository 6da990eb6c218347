using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Core.Options;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

internal partial record SplitOptions : OptionSet
{
    [Description("A pair with more tokens than this on either side is cut.")]
    [Range(1, 10_000)]
    public int MaxWords { get; init; } = 20;

    [Description("The limit of a side that has a SentencePiece model, in its pieces.")]
    [Range(1, 10_000)]
    public int? MaxPieces { get; init; }

    [Description("The fewest tokens on each side of a part.")]
    [Range(1, 10_000)]
    public int MinWords { get; init; } = 3;

    [Description("How sure the links must be that none crosses a cut.")]
    [Range(0.0, 1)]
    public double Confidence { get; init; } = 0.5;
}

/// <summary>
/// Cuts a long pair into short parallel ones. Among the <see cref="SafeCuts"/>, dynamic programming leaves as little over the
/// limit as it can, by the cuts that the links and the segmenter like best. Costs are in nats.
/// </summary>
internal static class PairSplitter
{
    /// <summary>The parts in order, for the pair that was just <paramref name="aligned"/>. There may be no costs.</summary>
    public static PairPart[] Split(
        PairLimits limits,
        LinkDecoder aligned,
        Func<PairCut, double> doubtOf,
        double[] gapCosts,
        SplitOptions options
    )
    {
        Sentence source = limits.Source.Sentence;
        Sentence target = limits.Target.Sentence;
        List<(PairCut Cut, double Cost)> points = [(limits.Whole.Start, 0)];
        foreach ((PairCut cut, double crossing) in SafeCuts.Find(source, target, aligned, doubtOf, options.Confidence))
        {
            double gapCost = gapCosts.Length > 0 ? gapCosts[cut.Source] : 0;
            points.Add((cut, EndingCost(source.Words[cut.Source - 1], target.Words[cut.Target - 1]) + crossing + gapCost));
        }

        points.Add((limits.Whole.End, 0));
        int leastWords = Math.Min(options.MinWords, (Math.Min(limits.Source.Most, limits.Target.Most) + 1) / 2);
        Link[] links = [.. aligned.Links];
        PairPart[] parts;
        do
        {
            parts = CheapestPath(points, links, limits, leastWords);
        }
        while (limits.Corrects(parts));
        return parts;
    }

    private static PairPart[] CheapestPath(
        List<(PairCut Cut, double Cost)> points,
        Link[] links,
        PairLimits limits,
        int leastWords
    )
    {
        (double Cost, int From)[] best = [(0, 0), .. Enumerable.Repeat((double.PositiveInfinity, 0), points.Count - 1)];
        for (int end = 1; end < points.Count; end++)
        {
            PairCut to = points[end].Cut;
            int lastLinked = links.Select(link => link.Source).LastOrDefault(word => word < to.Source, -1);
            for (int start = 0; start < end; start++)
            {
                var part = new PairPart(points[start].Cut, to);
                bool hasLink = lastLinked >= part.Start.Source;
                double cost = best[start].Cost + points[end].Cost + limits.ExcessCost(part);
                if (part.ShorterSide >= leastWords && hasLink && cost < best[end].Cost)
                {
                    best[end] = (cost, start);
                }
            }
        }

        var parts = new Stack<PairPart>();
        for (int end = points.Count - 1; end > 0; end = best[end].From)
        {
            parts.Push(new PairPart(points[best[end].From].Cut, points[end].Cut));
        }

        return [.. parts];
    }

    /// <summary>No cut is made for its own sake, and parts read best when both sides end at a sentence or a clause.</summary>
    private static double EndingCost(string lastSource, string lastTarget) =>
        (lastSource, lastTarget) switch
        {
            ("." or "?" or "!" or "。", "." or "?" or "!" or "。") => 0.05,
            ([var a], [var b]) when char.IsPunctuation(a) && char.IsPunctuation(b) => 0.3,
            _ => 0.9,
        };
}
