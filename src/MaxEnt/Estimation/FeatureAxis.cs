using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// The rise in log-likelihood when one feature's weight moves by α and all others stand still (Berger et al. 1996, section 4.3):
/// G(α) = α·N·p̃(f) − Σₓ N·p̃(x)·ln Σᵧ p(y|x)·exp(α f(x,y)), less the change in the prior's penalty. One for each thread.
/// </summary>
internal sealed class FeatureAxis(double precision)
{
    /// <summary>Without a prior, a feature that always or never holds wants an infinite weight.</summary>
    public const double MaxAlpha = 20;

    private const int MaxIterations = 50;

    /// <summary>The search for α ends when a step changes no score by this much.</summary>
    private const double LeastStep = 1e-3;

    /// <summary>Keeps a step finite when there is neither curvature nor a prior.</summary>
    private const double LeastCurvature = 1e-12;

    /// <summary>Stands for the weight in each term of a context but its last.</summary>
    private const double ContextContinues = -1;

    // One term for each cell where the feature holds.
    private Term[] _terms = [];
    private int _count;
    private double _observed;
    private double _weight;
    private double _valueRange;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(CellProbabilities probabilities, Feature feature, double weight)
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
        _observed = observed;
        _weight = weight;
        _valueRange = highest > lowest ? highest - lowest : 1;
    }

    /// <summary>The approximate gain, max G(α), in nats over all events, and the α that reaches it.</summary>
    public (double Gain, double Alpha) Maximize()
    {
        double alpha = 0;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            double before = alpha;
            alpha = Improve(alpha);
            if (Math.Abs(alpha - before) * _valueRange < LeastStep)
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
        double slope = _observed - ((_weight + alpha) * precision); // G′
        double curvature = -precision - LeastCurvature; // G″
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
                slope -= weight * mean * inverse;
                curvature -= weight * inverse * double.MaxNative(square - (mean * mean * inverse), 0);
                z = 1;
                mean = 0;
                square = 0;
            }
        }

        double r = slope > 0 ? _valueRange : -_valueRange;
        double step = Math.Log(1 - (r * slope / curvature)) / r;
        double limit = MaxAlpha / _valueRange;
        return Math.Clamp(alpha + step, -limit, limit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Gain(double alpha)
    {
        double gain = (alpha * _observed) - (precision * alpha * (_weight + (alpha / 2)));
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
                gain -= weight * Math.Log(z);
                gain -= product == 1 ? 0 : Math.Log(product);
                product = 1;
                z = 1;
            }
        }

        return gain - Math.Log(product);
    }

    /// <summary>A cell's p(y|x) and f(x,y), with N·p̃(x) or <see cref="ContextContinues"/>.</summary>
    private readonly record struct Term(double Probability, double Value, double Weight);
}
