using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// The rise in log-likelihood when one feature's weight moves by α and all others stand still (Berger et al. 1996, section 4.3):
/// G(α) = α·N·p̃(f) − Σₓ N·p̃(x)·ln Σᵧ p(y|x)·exp(α f(x,y)), less the change in the prior's penalty. One for each thread.
/// </summary>
internal sealed class FeatureAxis(double precision)
{
    /// <summary>Without a prior, a feature that always or never holds wants an infinite weight.</summary>
    public const double MaxAlpha = 20;

    // One term for each cell where the feature holds. Only the last term of a context carries the context's weight.
    private (double Probability, double Value, double Weight)[] _terms = [];
    private int _count;
    private double _observed;
    private double _weight;
    private double _valueRange;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(CellProbabilities probabilities, Feature feature, double weight)
    {
        (EventSet events, SparseRows index) = (probabilities.Events, probabilities.Events.ByPredicate);
        (double[] mass, double[] norm, int outcomes) = (probabilities.Mass, probabilities.Norm, events.OutcomeCount);
        ReadOnlySpan<int> rows = index[feature.Predicate];
        var terms = _terms = _terms.Length < rows.Length ? new (double, double, double)[rows.Length] : _terms;
        (double observed, double lowest, double highest) = (0, 0, 0);
        for (int k = 0, entry = index.Starts[feature.Predicate]; k < rows.Length; k++, entry++)
        {
            int cell = (rows[k] * outcomes) + feature.Outcome;
            int context = outcomes > 1 ? rows[k] : events.ContextOfRow[rows[k]];
            bool continues = outcomes == 1 && k + 1 < rows.Length && events.ContextOfRow[rows[k + 1]] == context;
            double value = index.ValueAt(entry);
            terms[k] = (mass[cell] / norm[context], value, continues ? -1 : events.ContextWeights[context]);
            observed += value * events.Observed[cell];
            (lowest, highest) = (double.MinNative(lowest, value), double.MaxNative(highest, value));
        }

        (_count, _observed, _weight, _valueRange) = (rows.Length, observed, weight, highest > lowest ? highest - lowest : 1);
    }

    /// <summary>The approximate gain, max G(α), in nats over all events, and the α that reaches it.</summary>
    public (double Gain, double Alpha) Maximize()
    {
        double alpha = 0;
        for (int iteration = 0; iteration < 50; iteration++)
        {
            double before = alpha;
            alpha = Improve(alpha);
            if (Math.Abs(alpha - before) * _valueRange < 1e-3)
            {
                break;
            }
        }

        return (Gain(alpha), alpha);
    }

    /// <summary>
    /// One Newton step in exp(rα): α + (1/r)·ln(1 − G′/(r·G″)), where r has the sign of G′. The size of r is the range of the
    /// feature's values, which bounds |G‴/G″|, so the step never overshoots.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Improve(double alpha)
    {
        (double first, double second) = (_observed - ((_weight + alpha) * precision), -precision - 1e-12);
        (double z, double mean, double square, double boost) = (1, 0, 0, Math.Exp(alpha));
        foreach ((double probability, double value, double weight) in _terms.AsSpan(0, _count))
        {
            double boosted = probability * (value == 1 || alpha == 0 ? boost : Math.Exp(alpha * value));
            (z, mean, square) = (z + boosted - probability, mean + (boosted * value), square + (boosted * value * value));
            if (weight >= 0)
            {
                double inverse = 1 / double.MaxNative(z, 1e-300);
                first -= weight * mean * inverse;
                second -= weight * inverse * double.MaxNative(square - (mean * mean * inverse), 0);
                (z, mean, square) = (1, 0, 0);
            }
        }

        double r = first > 0 ? _valueRange : -_valueRange;
        return Math.Clamp(alpha + (Math.Log(1 - (r * first / second)) / r), -MaxAlpha / _valueRange, MaxAlpha / _valueRange);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Gain(double alpha)
    {
        double gain = (alpha * _observed) - (precision * alpha * (_weight + (alpha / 2)));
        (double z, double product, double growth) = (1, 1, Math.Exp(alpha) - 1);
        foreach ((double probability, double value, double weight) in _terms.AsSpan(0, _count))
        {
            z += probability * (value == 1 ? growth : Math.Exp(alpha * value) - 1);

            // Most contexts occur once, and many of those can share one logarithm.
            if (weight == 1 && product is > 1e-200 and < 1e200)
            {
                (z, product) = (1, product * z);
            }
            else if (weight >= 0)
            {
                (gain, z, product) = (gain - (weight * Math.Log(z)) - (product == 1 ? 0 : Math.Log(product)), 1, 1);
            }
        }

        return gain - Math.Log(product);
    }
}
