using MtPrep.MaxEnt.Model;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>Moves one weight at a time by a Newton step, each against the probabilities that the step before left.</summary>
internal static class CoordinateAscent
{
    public static void Fit(Likelihood likelihood, double[] weights, Convergence convergence)
    {
        Feature[] features = likelihood.Features.Features();
        var probabilities = new CellProbabilities(likelihood.Events, features, weights);
        FeatureAxis axis = probabilities.NewAxis(likelihood.Precision);
        convergence.Passes++;
        while (convergence.Continues(likelihood.Penalty(weights) - probabilities.Normalize()))
        {
            Sweep(probabilities, features, weights, axis);
            convergence.Passes++;
        }
    }

    public static void Sweep(
        IProbabilities probabilities,
        ReadOnlySpan<Feature> features,
        Span<double> weights,
        FeatureAxis axis
    )
    {
        for (int i = 0; i < features.Length; i++)
        {
            axis.Load(features[i], weights[i]);
            double delta = axis.Improve(0);
            probabilities.Shift(features[i], delta);
            weights[i] += delta;
        }
    }
}
