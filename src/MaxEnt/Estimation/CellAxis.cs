using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>The axis of any feature: it may have real values, and hold in several cells of a context.</summary>
internal sealed class CellAxis(CellProbabilities probabilities, double precision) : FeatureAxis(precision)
{
    /// <summary>Stands for the weight in each term of a context but its last.</summary>
    private const double ContextContinues = -1;

    // One term for each cell where the feature holds.
    private Term[] _terms = [];
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (double Observed, double ValueRange) Gather(Feature feature)
    {
        EventSet events = probabilities.Events;
        SparseRows index = probabilities.Events.ByPredicate;
        double[] mass = probabilities.Mass;
        double[] norm = probabilities.Norm;
        int outcomes = events.OutcomeCount;
        ReadOnlySpan<int> rows = index[feature.Predicate];
        if (_terms.Length < rows.Length)
        {
            _terms = new Term[rows.Length];
        }

        Term[] terms = _terms;
        int firstEntry = index.Starts[feature.Predicate];
        double observed = 0;
        double lowest = 0;
        double highest = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            int cell = (rows[k] * outcomes) + feature.Outcome;
            int context = outcomes > 1 ? rows[k] : events.ContextOfRow[rows[k]];
            bool continues = outcomes == 1 && k + 1 < rows.Length && events.ContextOfRow[rows[k + 1]] == context;
            double value = index.ValueAt(firstEntry + k);
            terms[k] = new Term(mass[cell] / norm[context], value, continues ? ContextContinues : events.ContextWeights[context]);
            observed += value * events.Observed[cell];
            lowest = double.MinNative(lowest, value);
            highest = double.MaxNative(highest, value);
        }

        _count = rows.Length;
        return (observed, highest > lowest ? highest - lowest : 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (double Mean, double Variance) Moments(double alpha)
    {
        double totalMean = 0;
        double totalVariance = 0;
        double boost = Math.Exp(alpha);

        // The current context's normaliser, and its sums of f and f² before they are divided by it.
        double z = 1;
        double mean = 0;
        double square = 0;
        foreach ((double probability, double value, double weight) in _terms.AsSpan(0, _count))
        {
            double boosted = probability * (value == 1 || alpha == 0 ? boost : Math.Exp(alpha * value));
            z = z + boosted - probability;
            mean += boosted * value;
            square += boosted * value * value;
            bool endsContext = weight >= 0;
            if (endsContext)
            {
                double inverse = 1 / double.MaxNative(z, CellProbabilities.LeastMass);
                totalMean += weight * mean * inverse;
                totalVariance += weight * inverse * double.MaxNative(square - (mean * mean * inverse), 0);
                z = 1;
                mean = 0;
                square = 0;
            }
        }

        return (totalMean, totalVariance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LogNorms(double alpha)
    {
        double sum = 0;
        double z = 1;
        double product = 1;
        double growth = Math.Exp(alpha) - 1;
        foreach ((double probability, double value, double weight) in _terms.AsSpan(0, _count))
        {
            z += probability * (value == 1 ? growth : Math.Exp(alpha * value) - 1);

            // Most contexts occur once, and many of those can share one logarithm.
            bool endsContext = weight >= 0;
            if (weight == 1 && product is > 1e-200 and < 1e200)
            {
                product *= z;
                z = 1;
            }
            else if (endsContext)
            {
                sum += weight * Math.Log(z);
                sum += product == 1 ? 0 : Math.Log(product);
                product = 1;
                z = 1;
            }
        }

        return sum + Math.Log(product);
    }

    /// <summary>A cell's p(y|x) and f(x,y), with N·p̃(x) or <see cref="ContextContinues"/>.</summary>
    private readonly record struct Term(double Probability, double Value, double Weight);
}
