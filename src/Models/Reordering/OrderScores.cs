using System.Text.Json.Nodes;
using MtPrep.Alignment.Links;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;

namespace MtPrep.Models.Reordering;

/// <summary>How near the test sentences are to the order of their translations, in one order of their words.</summary>
/// <param name="PairsInOrder">The share of word pairs that stand as their translations do, as a mean over sentences.</param>
/// <param name="Crossings">The pairs of links that cross.</param>
internal sealed record OrderScore(double PairsInOrder, long Crossings);

/// <summary>The scores before and after reordering, on the sentences whose links tell the order of some two words.</summary>
internal sealed record OrderScores(OrderScore Before, OrderScore After, int Sentences)
{
    /// <summary>Dropped words count on neither side, or dropping alone would pass for progress.</summary>
    public static OrderScores Measure(IReorderer model, IReadOnlyList<AlignedPair> pairs, Work work)
    {
        (OrderScore Before, OrderScore After) OfPair(AlignedPair pair)
        {
            int[] order = model.Reorder(pair.Source, pair.TaggedSource).Permutation(pair.Source.Length);
            return (Score(pair, [.. order.Order()]), Score(pair, order));
        }

        (OrderScore Before, OrderScore After)[] scores = work.Map(pairs, OfPair);
        return new OrderScores(
            Total(scores.Select(pair => pair.Before)),
            Total(scores.Select(pair => pair.After)),
            Sentences: scores.Count(pair => !double.IsNaN(pair.Before.PairsInOrder))
        );
    }

    /// <summary>The share is NaN if the links tell no order.</summary>
    public static OrderScore Score(AlignedPair pair, int[] order)
    {
        var places = new TargetPlaces(pair.Source.Length, pair.Links);
        int told = 0;
        int swapped = 0;
        for (int first = 0; first < order.Length; first++)
        {
            foreach (int second in order.AsSpan(first + 1))
            {
                told += places.TellOrderOf(order[first], second) ? 1 : 0;
                swapped += places.AreSwapped(order[first], second) ? 1 : 0;
            }
        }

        Link[] links = Reordered.Follow(pair.Links, order);
        long crossings = links.Sum(a => (long)links.Count(b => a.Source < b.Source && a.Target > b.Target));
        return new OrderScore((double)(told - swapped) / told, crossings);
    }

    public void AddTo(JsonObject metrics)
    {
        metrics["crossings"] = After.Crossings;
        metrics["baseline_crossings"] = Before.Crossings;
        metrics["pairs_in_order"] = Metrics.Round(After.PairsInOrder);
        metrics["baseline_pairs_in_order"] = Metrics.Round(Before.PairsInOrder);
    }

    public Html Draw() =>
        Html.Of(
            $"""
            <p>Word pairs that stand in the order of their translations, as a mean over {Sentences:N0} test sentences:
            {Before.PairsInOrder:0.0%} before reordering, and {After.PairsInOrder:0.0%} after.</p>
            """
        );

    private static OrderScore Total(IEnumerable<OrderScore> sentences) =>
        new(
            sentences.Select(score => score.PairsInOrder).Where(share => !double.IsNaN(share)).DefaultIfEmpty().Average(),
            sentences.Sum(score => score.Crossings)
        );
}
