using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// The axis of a feature that is 1 in one cell of a context, whose probability p then moves to p·eᵅ / (1 − p + p·eᵅ).
/// </summary>
internal sealed class RowAxis(RowProbabilities rows, double precision) : FeatureAxis(precision)
{
    /// <summary>N·p̃(f) of a feature with this many rows is remembered, since growth comes back to it at each step.</summary>
    private const int LeastRemembered = 16;

    private readonly Dictionary<Feature, double> _observed = [];

    // One term for each row where the feature holds, and then terms of weight 0 up to a whole vector.
    private float[] _probabilities = [];
    private float[] _weights = [];
    private int _count;

    private Span<Floats> Probabilities => MemoryMarshal.Cast<float, Floats>(_probabilities.AsSpan(0, _count + Floats.Count - 1));

    private Span<Floats> Weights => MemoryMarshal.Cast<float, Floats>(_weights.AsSpan(0, _count + Floats.Count - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (double Observed, double ValueRange) Gather(Feature feature)
    {
        _count = rows.Events.ByPredicate[feature.Predicate].Length;
        if (_probabilities.Length < _count + Floats.Count)
        {
            _probabilities = new float[_count + Floats.Count];
            _weights = new float[_count + Floats.Count];
        }

        rows.Gather(feature, _probabilities, _weights);
        Floats.Zero.CopyTo(_probabilities, _count);
        Floats.Zero.CopyTo(_weights, _count);
        if (_count < LeastRemembered)
        {
            return (CountObserved(feature), 1);
        }

        ref double observed = ref CollectionsMarshal.GetValueRefOrAddDefault(_observed, feature, out bool isKnown);
        return (isKnown ? observed : observed = CountObserved(feature), 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (double Mean, double Variance) Moments(double alpha)
    {
        float boost = (float)Math.Exp(alpha);
        Span<Floats> probabilities = Probabilities;
        Span<Floats> weights = Weights[..probabilities.Length];
        Vector<double> mean = default;
        Vector<double> variance = default;
        for (int v = 0; v < probabilities.Length; v++)
        {
            Floats boosted = boost * probabilities[v];
            Floats moved = boosted / (Floats.One - probabilities[v] + boosted);
            Floats expected = weights[v] * moved;
            mean += Sums.Widened(expected);
            variance += Sums.Widened(expected * (Floats.One - moved));
        }

        return (Vector.Sum(mean), Vector.Sum(variance));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LogNorms(double alpha)
    {
        float boost = (float)Math.Exp(alpha);
        Span<Floats> probabilities = Probabilities;
        Span<Floats> weights = Weights[..probabilities.Length];
        Vector<double> sum = default;
        for (int v = 0; v < probabilities.Length; v++)
        {
            sum += Sums.Widened(weights[v] * Vector.Log(Floats.One - probabilities[v] + (boost * probabilities[v])));
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CountObserved(Feature feature)
    {
        EventSet events = rows.Events;
        ReadOnlySpan<float> ofOutcome = events.Observed.AsSpan(feature.Outcome);
        double observed = 0;
        foreach (int row in events.ByPredicate[feature.Predicate])
        {
            observed += ofOutcome[row * events.OutcomeCount];
        }

        return observed;
    }
}
