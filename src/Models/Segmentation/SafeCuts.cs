using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>A cut before this source token and this target token.</summary>
internal readonly record struct PairCut(int Source, int Target);

/// <summary>
/// Finds where an aligned pair can be cut. A cut is safe if no link crosses it and few are expected to. With m for the weight
/// that the posteriors put across it, plus any other doubt of it, its confidence is exp(−m).
/// </summary>
internal static class SafeCuts
{
    /// <summary>For each source gap, the target gap with the least weight across it, if that is safe.</summary>
    public static List<(PairCut Cut, double Crossing)> Find(
        Sentence source,
        Sentence target,
        LinkDecoder aligned,
        Func<PairCut, double> doubtOf,
        double confidence
    )
    {
        List<(PairCut, double)> cuts = [];
        Link[] links = [.. aligned.Links];
        if (links.Length == 0)
        {
            return cuts;
        }

        // The weight of each target word's links into the source, on the left and on the right of the gap.
        double TotalWeight(int t) => Enumerable.Range(0, source.Length).Sum(s => (double)aligned.Weight(new Link(s, t)));
        double[] left = new double[target.Length];
        double[] right = [.. Enumerable.Range(0, target.Length).Select(TotalWeight)];
        for (int gap = 1; gap < source.Length; gap++)
        {
            for (int t = 0; t < target.Length; t++)
            {
                float weight = aligned.Weight(new Link(gap - 1, t));
                left[t] += weight;
                right[t] -= weight;
            }

            double DoubtAt(int t) => IsBetweenWords(target, t) ? doubtOf(new PairCut(gap, t)) : double.PositiveInfinity;
            (int targetGap, double crossing) = BestTargetGap(links, gap, left, right, DoubtAt);
            if (targetGap > 0 && IsBetweenWords(source, gap) && Math.Exp(-crossing) >= confidence)
            {
                cuts.Add((new PairCut(gap, targetGap), crossing));
            }
        }

        return cuts;
    }

    /// <summary>In a script without spaces, only a mark that ends a clause shows for certain where a word ends.</summary>
    private static bool IsBetweenWords(Sentence side, int gap) =>
        GapPenalties.OfSpacing(side, gap) == 0
        || (side.Forms[gap - 1] is "、" or "。" or "，" or "；" or "！" or "？"
            && char.IsLetterOrDigit(side.Forms[gap], 0)
            && !side.Codes.Binds(gap));

    /// <summary>Gap 0 if every one is crossed by a link, or is in infinite doubt.</summary>
    private static (int Gap, double Crossing) BestTargetGap(
        Link[] links,
        int gap,
        double[] left,
        double[] right,
        Func<int, double> doubtAt
    )
    {
        int first = links.Where(link => link.Source < gap).Select(link => link.Target + 1).Append(1).Max();
        int last = links.Where(link => link.Source >= gap).Select(link => link.Target).Append(left.Length - 1).Min();
        (int Gap, double Crossing) best = (0, double.PositiveInfinity);
        double crossing = left.Sum();
        for (int t = 1; t <= last; t++)
        {
            crossing += right[t - 1] - left[t - 1];
            if (t >= first && crossing + doubtAt(t) is var total && total < best.Crossing)
            {
                best = (t, total);
            }
        }

        return best;
    }
}
