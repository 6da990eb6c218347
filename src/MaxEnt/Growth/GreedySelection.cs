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
        double loss = isExact ? model.Fit(model.Features, model.Weights).Loss : 0;
        Range[] blocks = model.Events.ByPredicate.Blocks(EntriesPerBlock);
        var best = new (Feature Feature, double Gain, double Alpha)[blocks.Length];
        Parallel.For(0, blocks.Length, model.Parallelism, block =>
        {
            var axis = new FeatureAxis(model.Options.Precision);
            for (int predicate = blocks[block].Start.Value; predicate < blocks[block].End.Value; predicate++)
            {
                foreach (int outcome in model.Outcomes)
                {
                    var feature = new Feature(predicate, outcome);
                    axis.Load(model.Probabilities, feature, weight: 0);
                    (double gain, double alpha) = axis.Maximize();
                    gain =
                        isExact && !model.Has(feature)
                            ? loss - model.Fit([.. model.Features, feature], [.. model.Weights, alpha]).Loss
                            : gain;
                    best[block] = gain > best[block].Gain && !model.Has(feature) ? (feature, gain, alpha) : best[block];
                }
            }
        });

        (Feature winner, double winnerGain, double winnerAlpha) = best.MaxBy(candidate => candidate.Gain);
        if (winnerGain < leastGain)
        {
            return [];
        }

        model.Add(winner, winnerAlpha);
        return [winnerGain];
    }
}
