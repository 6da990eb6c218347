using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Growth;

/// <summary>
/// Adds many features in one step. One pass ranks all candidates by a quadratic estimate of their gain. Only the top of that
/// queue has its approximate gain computed (Zhou, Weng, Wu and Schmidt 2003), against the features added just before it, so
/// near-copies of a chosen feature fall back.
/// </summary>
internal static class LazySelection
{
    private const int EntriesPerBlock = 1 << 15;

    /// <summary>
    /// A step ends once gains fall to this share of its first, as the rest may be noise that a refit would expose.
    /// </summary>
    public const double WeakestShare = 0.2;

    /// <summary>A fresh gain this close to the next stale one is taken without a second look.</summary>
    private const double Slack = 0.8;

    // The shortlist is longer than the batch, since many of its candidates fall back.
    private const int CandidatesPerFeature = 4;
    private const int SpareCandidates = 100;

    /// <summary>Keeps an estimate finite when there is neither curvature nor a prior.</summary>
    private const double LeastCurvature = 1e-12;

    private static readonly Comparer<double> HighestFirst = Comparer<double>.Create((a, b) => b.CompareTo(a));

    /// <summary>Adds at most <paramref name="limit"/> features and returns their gains in nats.</summary>
    public static List<double> AddBatch(GrowingModel model, int limit, double leastGain)
    {
        PriorityQueue<Feature, double> queue = Shortlist(model, (CandidatesPerFeature * limit) + SpareCandidates);
        FeatureAxis axis = model.Axis;
        List<double> gains = [];
        while (gains.Count < limit && queue.TryDequeue(out Feature feature, out _))
        {
            axis.Load(feature, weight: 0);
            (double gain, double alpha) = axis.Maximize();
            bool isTooWeak = gain < leastGain || (gains.Count > 0 && gain < WeakestShare * gains[0]);
            if (isTooWeak)
            {
                continue;
            }

            if (queue.TryPeek(out _, out double nextGain) && gain < Slack * nextGain)
            {
                queue.Enqueue(feature, gain);
                continue;
            }

            model.Add(feature, alpha);
            gains.Add(gain);
        }

        return gains;
    }

    /// <summary>The candidates with the best estimates, in a queue that gives the highest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PriorityQueue<Feature, double> Shortlist(GrowingModel model, int size)
    {
        Range[] blocks = model.Events.ByPredicate.Blocks(EntriesPerBlock);
        var best = new (Feature Feature, double Estimate)[model.Events.PredicateCount];
        MomentTable moments = model.CellMoments();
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

        return new PriorityQueue<Feature, double>(top.UnorderedItems, HighestFirst);
    }

    /// <summary>For each predicate, its best outcome by G′(0)² / −2G″(0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Estimate(GrowingModel model, MomentTable moments, Range predicates, (Feature, double Estimate)[] best)
    {
        SparseRows index = model.Events.ByPredicate;
        int[] outcomes = model.Outcomes;
        double precision = model.Options.Precision;
        var sums = new (double Slope, double Curvature)[outcomes.Length];
        for (int predicate = predicates.Start.Value; predicate < predicates.End.Value; predicate++)
        {
            moments.Sum(index, predicate, sums);
            for (int k = 0; k < outcomes.Length; k++)
            {
                // The curvature grows on the way, hence a third of the slope: the plain quadratic flatters rare outcomes.
                (double slope, double curvature) = sums[k];
                double estimate = slope * slope / 2 / (curvature + precision + (Math.Abs(slope) / 3) + LeastCurvature);
                if (estimate > best[predicate].Estimate && !model.Has(new Feature(predicate, outcomes[k])))
                {
                    best[predicate] = (new Feature(predicate, outcomes[k]), estimate);
                }
            }
        }
    }
}
