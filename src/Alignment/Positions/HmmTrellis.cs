using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// The forward-backward and Viterbi recursions of <see cref="Hmm"/>. A state is the last real position; state I is the start.
/// Each row is rescaled to sum to 1, so no sentence is long enough to underflow.
/// </summary>
internal sealed class HmmTrellis
{
    private const int EndingRow = 0;
    private const int ScratchRow = 1;
    private const int SecondScratchRow = 2;
    private const int RowCount = 3;

    private readonly Matrix _transition = new(); // [from, to], with the factor 1 − p₀
    private readonly Matrix _transposed = new();
    private readonly Matrix _state = new(); // [j]: the distribution over states before word j
    private readonly Matrix _onward = new(); // [j, i]: emission times backward probability
    private readonly Matrix _rows = new(); // single rows, padded like the others
    private readonly float[] _inverseNorm = new float[Lattice.MaxWords + 1];
    private readonly float[] _inverseScale = new float[Lattice.MaxWords + 1];

    /// <summary>For each state, the weight of the last jump, to the end of the sentence.</summary>
    private Span<float> Ending => _rows[EndingRow];

    /// <summary>Works out the transitions between this pair's positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(Lattice lattice, float[] weights)
    {
        int length = lattice.I;
        _transition.Reset(length + 1, length + 1);
        _rows.Reset(RowCount, length + 1);
        Span<float> ending = Ending;
        for (int from = 0; from <= length; from++)
        {
            (int position, int wordClass) = Origin(lattice, from);
            Span<float> row = _transition[from];
            (int near, int far) = NearPositions(position, length);
            row[..near].Fill(weights[Hmm.Index(wordClass, -Hmm.Reach)]);
            weights.AsSpan(Hmm.Index(wordClass, near - position), far - near).CopyTo(row[near..]);
            row[far..length].Fill(weights[Hmm.Index(wordClass, Hmm.Reach)]);
            _inverseNorm[from] = 1 / Kernels.Sum(row);
            Kernels.Scale(row, (1 - Hmm.NullProbability) * _inverseNorm[from]);
            ending[from] = weights[Hmm.Index(Hmm.EndClass, length - position)];
        }
    }

    /// <summary>Leaves α(j, i), the forward probability of a real link, in the lattice's posterior.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Forward(Lattice lattice)
    {
        _state.Reset(lattice.J + 1, lattice.I + 1);
        _state[0, lattice.I] = 1;
        double logLikelihood = 0;
        double product = 1; // of the scales whose logarithm is not yet taken
        for (int j = 0; j < lattice.J; j++)
        {
            Span<float> alpha = lattice.Posterior[j];
            Kernels.Combine(_state[j], 1, _transition, lattice.I + 1, alpha);
            float stay = Hmm.NullProbability * lattice.NullEmission[j];
            float scale = Kernels.Multiply(alpha, lattice.Emission[j], alpha) + stay;
            float inverse = 1 / scale;
            _inverseScale[j] = inverse;
            Kernels.Mix(inverse, alpha, stay * inverse, _state[j], _state[j + 1]);
            product *= scale;
            if (product is < 1e-200 or > 1e200)
            {
                logLikelihood += Math.Log(product);
                product = 1;
            }
        }

        float end = Kernels.Multiply(_state[lattice.J], Ending, _rows[ScratchRow]);
        _inverseScale[lattice.J] = 1 / end;
        return logLikelihood + Math.Log(product * end);
    }

    /// <summary>Multiplies α by β, which leaves the posteriors in the lattice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(Lattice lattice)
    {
        _transposed.Reset(lattice.I, lattice.I + 1);
        _transposed.CopyTransposed(_transition, lattice.I + 1, lattice.I);
        _onward.Reset(lattice.J, lattice.I + 1);
        Span<float> beta = _rows[ScratchRow];
        Span<float> moved = _rows[SecondScratchRow];
        Ending.CopyTo(beta);
        Kernels.Scale(beta, _inverseScale[lattice.J]);
        for (int j = lattice.J - 1; j >= 0; j--)
        {
            Kernels.Scale(beta, _inverseScale[j]);
            float linked = Kernels.Multiply(lattice.Posterior[j], beta, lattice.Posterior[j]);
            lattice.NullPosterior[j] = MathF.Max(1 - linked, 0);
            Kernels.Multiply(lattice.Emission[j], beta, _onward[j]);
            Kernels.Combine(_onward[j], 1, _transposed, lattice.I, moved);
            Kernels.Mix(1, moved, Hmm.NullProbability * lattice.NullEmission[j], beta, beta);
        }
    }

    /// <summary>ξ(from, to) = transition(from, to) · Σⱼ state(j, from) · onward(j, to).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountJumps(Lattice lattice, Span<double> taken, Span<double> exposure)
    {
        Span<float> xi = _rows[ScratchRow];
        float endExposure = 1 / Kernels.Sum(Ending);
        for (int from = 0; from <= lattice.I; from++)
        {
            (int position, int wordClass) = Origin(lattice, from);
            Kernels.Combine(_state.Cells[from..], _state.Stride, _onward, lattice.J, xi);
            float chances = Kernels.Multiply(xi, _transition[from], xi) * _inverseNorm[from];
            for (int to = 0; to < lattice.I; to++)
            {
                int jump = Hmm.Index(wordClass, to - position);
                taken[jump] += xi[to];
                exposure[jump] += chances;
            }

            int last = Hmm.Index(Hmm.EndClass, lattice.I - position);
            taken[last] += _state[lattice.J, from] * Ending[from] * _inverseScale[lattice.J];
            exposure[last] += endExposure;
        }
    }

    /// <summary>The forward recursion with max in place of sum, then a walk back that finds each maximum again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Viterbi(Lattice lattice)
    {
        _state.Reset(lattice.J + 1, lattice.I + 1);
        _onward.Reset(lattice.J, lattice.I + 1);
        _state[0, lattice.I] = 1;
        for (int j = 0; j < lattice.J; j++)
        {
            Span<Vector<float>> linked = _onward[j].Vectors();
            for (int from = 0; from <= lattice.I; from++)
            {
                Span<Vector<float>> transition = _transition[from].Vectors();
                for (int v = 0; v < linked.Length; v++)
                {
                    linked[v] = Vector.MaxNative(linked[v], _state[j, from] * transition[v]);
                }
            }

            Kernels.Multiply(_onward[j], lattice.Emission[j], _onward[j]);
            for (int i = 0; i <= lattice.I; i++)
            {
                _state[j + 1, i] = MathF.Max(_onward[j, i], Unlinked(lattice, j, i));
            }

            Kernels.Scale(_state[j + 1], 1 / Kernels.Sum(_state[j + 1]));
        }

        TraceBack(lattice);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceBack(Lattice lattice)
    {
        int state = ArgMax(_state[lattice.J], Ending, 1, lattice.I + 1);
        for (int j = lattice.J - 1; j >= 0; j--)
        {
            if (_onward[j, state] > Unlinked(lattice, j, state))
            {
                lattice.Best[j] = state;
                state = ArgMax(_state[j], _transition.Cells[state..], _transition.Stride, lattice.I + 1);
            }
            else
            {
                lattice.Best[j] = Lattice.Null;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Position, int Class) Origin(Lattice lattice, int state) =>
        state == lattice.I ? (-1, Hmm.StartClass) : (state, Hmm.ClassOf(lattice.Given[state]));

    /// <summary>The range of positions that are less than <see cref="Hmm.Reach"/> away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Start, int End) NearPositions(int position, int length) =>
        (Math.Max(position - Hmm.Reach + 1, 0), Math.Min(position + Hmm.Reach, length));

    /// <summary>The k that makes a[k] · b[k·step] largest.</summary>
    private static int ArgMax(ReadOnlySpan<float> a, ReadOnlySpan<float> b, int step, int count)
    {
        int best = 0;
        for (int k = 1; k < count; k++)
        {
            best = a[k] * b[k * step] > a[best] * b[best * step] ? k : best;
        }

        return best;
    }

    private float Unlinked(Lattice lattice, int j, int state) => _state[j, state] * Hmm.NullProbability * lattice.NullEmission[j];
}
