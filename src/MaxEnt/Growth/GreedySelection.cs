using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Model;

namespace MtPrep.MaxEnt.Growth;

/// <summary>The paper's step (Berger et al. 1996, algorithm 2): score every candidate, and add the best one.</summary>
internal static class GreedySelection
{
    private const int EntriesPerBlock = 1 << 13;

    /// <summary>Adds the best candidate and returns its gain in nats; nothing if no candidate gains.</summary>
    public static List<double> AddBest(GrowingModel model, double leastGain, bool isExact)
    {
        double? currentLoss = isExact ? model.Fit(model.Features, model.Weights).Loss : null;
        Range[] blocks = model.Events.ByPredicate.Blocks(EntriesPerBlock);
        var bestOfBlock = new Candidate[blocks.Length];
        Parallel.For(0, blocks.Length, model.Parallelism, block =>
            bestOfBlock[block] = FindBest(model, blocks[block], currentLoss)
        );

        Candidate best = bestOfBlock.MaxBy(candidate => candidate.Gain);
        if (best.Gain < leastGain)
        {
            return [];
        }

        model.Add(best.Feature, best.Weight);
        return [best.Gain];
    }

    /// <summary>Given <paramref name="currentLoss"/>, gains are exact: the fall from it when every weight is refitted.</summary>
    private static Candidate FindBest(GrowingModel model, Range predicates, double? currentLoss)
    {
        FeatureAxis axis = model.Probabilities.NewAxis(model.Options.Precision);
        Candidate best = default;
        for (int predicate = predicates.Start.Value; predicate < predicates.End.Value; predicate++)
        {
            foreach (int outcome in model.Outcomes)
            {
                var feature = new Feature(predicate, outcome);
                if (model.Has(feature))
                {
                    continue;
                }

                axis.Load(feature, weight: 0);
                (double gain, double alpha) = axis.Maximize();
                if (currentLoss is double loss)
                {
                    gain = loss - model.Fit([.. model.Features, feature], [.. model.Weights, alpha]).Loss;
                }

                if (gain > best.Gain)
                {
                    best = new Candidate(feature, gain, alpha);
                }
            }
        }

        return best;
    }

    private readonly record struct Candidate(Feature Feature, double Gain, double Weight);
}
