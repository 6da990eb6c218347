using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Core.Buffers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// The probabilities of classification events whose predicates are 0 or 1. Growth spends its time waiting for rows, so all that
/// it reads of one lies together, as singles: N·p̃(x), the norm, and each outcome's mass.
/// </summary>
internal sealed class RowProbabilities : IProbabilities
{
    private const int WeightColumn = 0;
    private const int NormColumn = 1;
    private const int FirstMass = 2;
    private const int RowsAhead = 24;
    private const int RowsInRun = 512;
    private const float LeastMass = 1e-30f;

    /// <summary>A weaker prior lets scores pass the range of singles.</summary>
    private const double LeastPrecision = 0.01;

    private readonly TableMemory _table;
    private readonly int _stride;

    /// <summary>Every outcome starts equally likely.</summary>
    public RowProbabilities(EventSet events)
    {
        Events = events;
        _stride = TableMemory.StrideOf<float>(FirstMass + events.OutcomeCount);
        _table = TableMemory.Uncleared((long)events.RowCount * _stride * sizeof(float));
        Reset([], []);
    }

    public EventSet Events { get; }

    public static bool CanServe(EventSet events, double precision) =>
        !events.IsRanking && events.Matrix.IsBinary && precision >= LeastPrecision;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Reset(IReadOnlyList<Feature> features, IReadOnlyList<double> weights)
    {
        _table.Clear(0, (nint)Events.RowCount * _stride * sizeof(float));
        for (int i = 0; i < features.Count; i++)
        {
            (int predicate, int outcome) = features[i];
            float weight = (float)weights[i];
            foreach (int row in Events.ByPredicate[predicate])
            {
                At(row, FirstMass + outcome) += weight;
            }
        }

        float[] run = new float[RowsInRun * Events.OutcomeCount];
        for (int first = 0; first < Events.RowCount; first += RowsInRun)
        {
            Exponentiate(first, Math.Min(first + RowsInRun, Events.RowCount), run);
        }

        return Normalize();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(Feature feature, double delta)
    {
        float growth = (float)(Math.Exp(delta) - 1);
        ref float masses = ref At(0, FirstMass + feature.Outcome);
        ref float norms = ref At(0, NormColumn);
        nint stride = _stride;
        foreach (int row in Events.ByPredicate[feature.Predicate])
        {
            ref float mass = ref Unsafe.Add(ref masses, row * stride);
            float change = mass * growth;
            mass += change;
            Unsafe.Add(ref norms, row * stride) += change;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Normalize()
    {
        int outcomes = Events.OutcomeCount;
        float[] run = new float[RowsInRun * outcomes];
        double logLikelihood = 0;
        for (int first = 0; first < Events.RowCount; first += RowsInRun)
        {
            Span<float> logs = run.AsSpan(0, Math.Min(RowsInRun, Events.RowCount - first) * outcomes);
            for (int row = first, cell = 0; cell < logs.Length; row++)
            {
                float z = 0;
                foreach (float mass in Masses(row))
                {
                    z += mass;
                }

                float inverse = 1 / float.MaxNative(z, LeastMass);
                foreach (ref float mass in Masses(row))
                {
                    logs[cell++] = mass = float.MaxNative(mass * inverse, LeastMass);
                }

                At(row, NormColumn) = 1;
            }

            TensorPrimitives.Log(logs, logs);
            logLikelihood += Sums.Dot(logs, Events.Observed.AsSpan(first * outcomes, logs.Length));
        }

        return logLikelihood;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(MomentTable moments)
    {
        int[] outcomes = moments.Outcomes;
        int outcomeCount = Events.OutcomeCount;
        for (int row = 0; row < Events.ContextCount; row++)
        {
            ReadOnlySpan<float> observed = Events.Observed.AsSpan(row * outcomeCount);
            ReadOnlySpan<float> masses = Masses(row);
            float weight = At(row, WeightColumn);
            for (int column = 0; column < outcomes.Length; column++)
            {
                moments.Set(row, column, observed[outcomes[column]], weight, masses[outcomes[column]]);
            }
        }
    }

    public FeatureAxis NewAxis(double precision) => new RowAxis(this, precision);

    /// <summary>Copies p(y|x) and N·p̃(x) of the rows where a feature holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Feature feature, Span<float> probabilities, Span<float> weights)
    {
        ReadOnlySpan<int> rows = Events.ByPredicate[feature.Predicate];
        probabilities = probabilities[..rows.Length];
        weights = weights[..rows.Length];
        ref float table = ref At(0, 0);
        nint stride = _stride;
        int massColumn = FirstMass + feature.Outcome;
        foreach (int row in rows[..Math.Min(RowsAhead, rows.Length)])
        {
            Prefetch.Of(in Unsafe.Add(ref table, row * stride));
        }

        for (int k = 0; k < rows.Length; k++)
        {
            if (k + RowsAhead < rows.Length)
            {
                Prefetch.Of(in Unsafe.Add(ref table, rows[k + RowsAhead] * stride));
            }

            // Rounding can leave a norm under its largest mass.
            ref float row = ref Unsafe.Add(ref table, rows[k] * stride);
            float mass = Unsafe.Add(ref row, massColumn);
            probabilities[k] = mass / float.MaxNative(Unsafe.Add(ref row, NormColumn), mass + LeastMass);
            weights[k] = Unsafe.Add(ref row, WeightColumn);
        }
    }

    /// <summary>Turns these rows' scores into masses, a vector at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exponentiate(int first, int end, Span<float> run)
    {
        run = run[..((end - first) * Events.OutcomeCount)];
        for (int row = first, cell = 0; row < end; row++)
        {
            At(row, WeightColumn) = (float)Events.ContextWeights[row];
            float top = Sums.Top<float>(Masses(row));
            foreach (float score in Masses(row))
            {
                run[cell++] = score - top;
            }
        }

        TensorPrimitives.Exp(run, run);
        for (int row = first, cell = 0; row < end; row++)
        {
            foreach (ref float mass in Masses(row))
            {
                mass = run[cell++];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float At(int row, int column) => ref _table.At<float>((((nint)row * _stride) + column) * sizeof(float));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Masses(int row) => MemoryMarshal.CreateSpan(ref At(row, FirstMass), Events.OutcomeCount);
}
