using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>The probabilities of any events, in double precision.</summary>
internal sealed class CellProbabilities : IProbabilities
{
    /// <summary>Keeps logarithms and reciprocals finite.</summary>
    public const double LeastMass = 1e-300;

    private readonly EventSet _events;

    /// <summary>The probabilities under these weights; uniform if there are none.</summary>
    public CellProbabilities(EventSet events, IReadOnlyList<Feature> features, IReadOnlyList<double> weights)
    {
        _events = events;
        Mass = new double[events.Observed.Length];
        Norm = new double[events.ContextCount];
        Reset(features, weights);
    }

    public EventSet Events => _events;

    /// <summary>p(y|x) is Mass[cell] / Norm[context].</summary>
    public double[] Mass { get; }

    public double[] Norm { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Reset(IReadOnlyList<Feature> features, IReadOnlyList<double> weights)
    {
        SparseRows index = _events.ByPredicate;
        int outcomes = _events.OutcomeCount;
        Array.Clear(Mass);
        for (int i = 0; i < features.Count; i++)
        {
            (int predicate, int outcome) = features[i];
            double weight = weights[i];
            int end = index.Starts[predicate + 1];
            for (int entry = index.Starts[predicate]; entry < end; entry++)
            {
                Mass[(index.Columns[entry] * outcomes) + outcome] += weight * index.ValueAt(entry);
            }
        }

        for (int context = 0; context < Norm.Length; context++)
        {
            Span<double> scores = Mass.AsSpan(_events.CellsOf(context));
            double top = Sums.Top<double>(scores);
            foreach (ref double score in scores)
            {
                score = Math.Exp(score - top);
            }
        }

        return Normalize();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(Feature feature, double delta)
    {
        SparseRows index = _events.ByPredicate;
        int outcomes = _events.OutcomeCount;
        int[] contextOf = _events.ContextOfRow;
        double[] mass = Mass;
        double[] norm = Norm;
        double growth = Math.Exp(delta) - 1;
        int end = index.Starts[feature.Predicate + 1];
        for (int entry = index.Starts[feature.Predicate]; entry < end; entry++)
        {
            int row = index.Columns[entry];
            ref double cell = ref mass[(row * outcomes) + feature.Outcome];
            double change = cell * (index.Values is null ? growth : Math.Exp(delta * index.Values[entry]) - 1);
            cell += change;
            int context = outcomes > 1 ? row : contextOf[row];
            norm[context] += change;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Normalize()
    {
        double logLikelihood = 0;
        for (int context = 0; context < Norm.Length; context++)
        {
            Span<double> masses = Mass.AsSpan(_events.CellsOf(context));
            ReadOnlySpan<float> observed = _events.Observed.AsSpan(_events.CellsOf(context));
            double z = 0;
            foreach (double mass in masses)
            {
                z += mass;
            }

            for (int cell = 0; cell < masses.Length; cell++)
            {
                masses[cell] = double.MaxNative(masses[cell] / z, LeastMass);
                logLikelihood += observed[cell] > 0 ? observed[cell] * Math.Log(masses[cell]) : 0;
            }

            Norm[context] = 1;
        }

        return logLikelihood;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(MomentTable moments)
    {
        for (int row = 0; row < _events.RowCount; row++)
        {
            float weight = (float)_events.ContextWeights[_events.ContextOfRow[row]];
            for (int column = 0; column < moments.Outcomes.Length; column++)
            {
                int cell = (row * _events.OutcomeCount) + moments.Outcomes[column];
                moments.Set(row, column, _events.Observed[cell], weight, (float)Mass[cell]);
            }
        }
    }

    public FeatureAxis NewAxis(double precision) => new CellAxis(this, precision);
}
