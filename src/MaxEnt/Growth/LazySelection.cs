using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.MaxEnt.Growth;

/// <summary>
/// Adds many features in one step. One pass ranks all candidates by a quadratic estimate of their gain. Only the top of that queue
/// has its approximate gain computed (Zhou, Weng, Wu and Schmidt 2003), against the features added just before it, so near-copies
/// of a chosen feature fall back.
/// </summary>
internal static class LazySelection
{
    private const int EntriesPerBlock = 1 << 15;

    /// <summary>A step ends once gains fall to this share of its first, as the rest may be noise that a refit would expose.</summary>
    private const double WeakestShare = 0.2;

    /// <summary>A fresh gain this close to the next stale one is taken without a second look.</summary>
    private const double Slack = 0.8;

    /// <summary>Adds at most <paramref name="limit"/> features and returns their gains in nats.</summary>
    public static List<double> AddBatch(GrowingModel model, int limit, double leastGain)
    {
        PriorityQueue<Feature, double> queue = Shortlist(model, (4 * limit) + 100);
        var axis = new FeatureAxis(model.Options.Precision);
        List<double> gains = [];
        while (gains.Count < limit && queue.TryDequeue(out Feature feature, out _))
        {
            axis.Load(model.Probabilities, feature, weight: 0);
            (double gain, double alpha) = axis.Maximize();
            if (gain < leastGain || (gains.Count > 0 && gain < WeakestShare * gains[0]))
            {
                continue;
            }

            if (queue.TryPeek(out _, out double rival) && gain < Slack * -rival)
            {
                queue.Enqueue(feature, -gain);
                continue;
            }

            model.Add(feature, alpha);
            gains.Add(gain);
        }

        return gains;
    }

    /// <summary>The candidates with the best estimates, which are negated as the queue gives its least first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PriorityQueue<Feature, double> Shortlist(GrowingModel model, int size)
    {
        Range[] blocks = model.Events.ByPredicate.Blocks(EntriesPerBlock);
        var best = new (Feature Feature, double Estimate)[model.Events.PredicateCount];
        float[] moments = model.CellMoments();
        Parallel.For(0, blocks.Length, model.Parallelism, block => Estimate(model, moments, blocks[block], best));
        var top = new PriorityQueue<Feature, double>();
        foreach ((Feature feature, double estimate) in best)
        {
            if (estimate > 0 && top.Count < size)
            {
                top.Enqueue(feature, estimate);
            }
            else if (estimate > 0)
            {
                top.EnqueueDequeue(feature, estimate);
            }
        }

        return new PriorityQueue<Feature, double>(top.UnorderedItems.Select(item => (item.Element, -item.Priority)));
    }

    /// <summary>For each predicate, its best outcome by G′(0)² / −2G″(0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Estimate(GrowingModel model, float[] moments, Range predicates, (Feature Feature, double Estimate)[] best)
    {
        (SparseRows index, int[] outcomes, double precision) = (
            model.Events.ByPredicate,
            model.Outcomes,
            model.Options.Precision
        );
        float[] sums = new float[2 * outcomes.Length];
        for (int predicate = predicates.Start.Value; predicate < predicates.End.Value; predicate++)
        {
            if (index.Values is null)
            {
                Sums.OfRows<float>(index[predicate], moments, sums.Length, sums);
            }
            else
            {
                SumScaled(index, predicate, moments, sums);
            }

            for (int k = 0; k < outcomes.Length; k++)
            {
                // A third of the slope is added since the curvature grows on the way: the plain quadratic flatters rare outcomes.
                (double slope, double curvature) = (sums[2 * k], sums[(2 * k) + 1]);
                double estimate = slope * slope / 2 / (curvature + precision + (Math.Abs(slope) / 3) + 1e-12);
                if (estimate > best[predicate].Estimate && !model.Has(new Feature(predicate, outcomes[k])))
                {
                    best[predicate] = (new Feature(predicate, outcomes[k]), estimate);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumScaled(SparseRows index, int predicate, float[] moments, float[] sums)
    {
        Array.Clear(sums);
        for (int entry = index.Starts[predicate]; entry < index.Starts[predicate + 1]; entry++)
        {
            for (int k = 0, first = index.Columns[entry] * sums.Length; k < sums.Length; k++)
            {
                sums[k] += moments[first + k] * index.ValueAt(entry) * (k % 2 == 0 ? 1 : index.ValueAt(entry));
            }
        }
    }
}
