using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>p(y|x) for every cell, kept so that changing one weight touches only the events where its predicate holds.</summary>
internal interface IProbabilities
{
    EventSet Events { get; }

    /// <summary>Starts afresh from these weights and returns the log-likelihood.</summary>
    double Reset(IReadOnlyList<Feature> features, IReadOnlyList<double> weights);

    /// <summary>Adds <paramref name="delta"/> to the weight of a feature.</summary>
    void Shift(Feature feature, double delta);

    /// <summary>Makes every norm 1 again, which sheds the rounding that shifts gather, and returns the log-likelihood.</summary>
    double Normalize();

    /// <summary>The probabilities must be normalised.</summary>
    void Fill(MomentTable moments);

    FeatureAxis NewAxis(double precision);
}
