using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// The forward-backward recursions of <see cref="Hmm"/>. A state is the last real position; state I is the start.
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
    private readonly BestPath _viterbi = new();
    private readonly float[] _inverseNorm = new float[Lattice.MaxWords + 1];
    private readonly float[] _inverseScale = new float[Lattice.MaxWords + 1];

    /// <summary>For each state, the weight of the last jump, to the end of the sentence.</summary>
    private Span<float> Ending => _rows[EndingRow];

    /// <summary>Works out the transitions between this pair's positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(Lattice lattice, JumpRows jumps)
    {
        int length = lattice.I;
        _transition.Reshape(length + 1, length + 1);
        _rows.Reset(RowCount, length + 1);
        Span<float> ending = Ending;
        Span<Floats> transition = _transition.Vectors;
        int width = _transition.Width;
        Floats isPosition = Kernels.FirstLanes(length % Floats.Count);
        for (int from = 0; from <= length; from++)
        {
            (int position, int wordClass) = Origin(lattice, from);
            _inverseNorm[from] = 1 / jumps.WriteFrom(position, wordClass, transition.Slice(from * width, width), isPosition);
            ending[from] = jumps.At(Hmm.EndClass, length - position);
        }

        // Apart from the loop above, no row waits for its division.
        for (int from = 0; from <= length; from++)
        {
            Kernels.Scale(transition.Slice(from * width, width), (1 - Hmm.NullProbability) * _inverseNorm[from]);
        }
    }

    /// <summary>Leaves α(j, i), the forward probability of a real link, in the lattice's posterior.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Forward(Lattice lattice)
    {
        _state.Reshape(lattice.J + 1, lattice.I + 1);
        _state[0].Clear();
        _state[0, lattice.I] = 1;
        double logLikelihood = 0;
        double product = 1; // of the scales whose logarithm is not yet taken
        for (int j = 0; j < lattice.J; j++)
        {
            float scale = StepForward(lattice, j);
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
        _transposed.Reshape(lattice.I, lattice.I + 1);
        _transposed.CopyTransposed(_transition);
        _onward.Reshape(lattice.J, lattice.I + 1);
        Span<Floats> beta = _rows.VectorsOf(ScratchRow);
        Span<Floats> moved = _rows.VectorsOf(SecondScratchRow)[..beta.Length];
        Ending.Vectors().CopyTo(beta);
        Kernels.Scale(beta, _inverseScale[lattice.J]);
        moved.Clear();
        float stay = 1;
        for (int j = lattice.J - 1; j >= 0; j--)
        {
            Span<Floats> posterior = lattice.Posterior.VectorsOf(j)[..beta.Length];
            Span<Floats> emission = lattice.Emission.VectorsOf(j)[..beta.Length];
            Span<Floats> onward = _onward.VectorsOf(j)[..beta.Length];
            float inverseScale = _inverseScale[j];
            Floats linked = default;
            for (int v = 0; v < beta.Length; v++)
            {
                // The next word either moved on from a state, or was unlinked and stayed there.
                Floats cell = beta[v] = (moved[v] + (stay * beta[v])) * inverseScale;
                linked += posterior[v] *= cell;
                onward[v] = emission[v] * cell;
            }

            lattice.NullPosterior[j] = float.MaxNative(1 - Vector.Sum(linked), 0);
            stay = Hmm.NullProbability * lattice.NullEmission[j];
            if (j > 0)
            {
                _transposed.Combine(onward, moved);
            }
        }
    }

    /// <summary>ξ(from, to) = transition(from, to) · Σⱼ state(j, from) · onward(j, to).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountJumps(Lattice lattice, Span<double> taken, Span<double> exposure)
    {
        _transposed.Reshape(lattice.I + 1, lattice.J + 1);
        _transposed.CopyTransposed(_state);
        Span<float> xi = _rows[ScratchRow];
        float endExposure = 1 / Kernels.Sum(Ending);
        for (int from = 0; from <= lattice.I; from++)
        {
            (int position, int wordClass) = Origin(lattice, from);
            _onward.Combine(_transposed.VectorsOf(from), xi.Vectors());
            float chances = Kernels.Multiply(xi, _transition[from], xi) * _inverseNorm[from];
            Range jumps = Hmm.Index(wordClass, -Hmm.Reach)..(Hmm.Index(wordClass, Hmm.Reach) + 1);
            JumpTally.Add(xi[..lattice.I], position, chances, taken[jumps], exposure[jumps]);
            int last = Hmm.Index(Hmm.EndClass, lattice.I - position);
            taken[last] += _state[lattice.J, from] * Ending[from] * _inverseScale[lattice.J];
            exposure[last] += endExposure;
        }
    }

    public void Viterbi(Lattice lattice) => _viterbi.Find(lattice, _transition, Ending);

    /// <summary>Works out α of word j and the states after it. Returns their sum before rescaling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float StepForward(Lattice lattice, int j)
    {
        Span<Floats> alpha = lattice.Posterior.VectorsOf(j);
        Span<Floats> emission = lattice.Emission.VectorsOf(j)[..alpha.Length];
        Span<Floats> before = _state.VectorsOf(j)[..alpha.Length];
        Span<Floats> after = _state.VectorsOf(j + 1)[..alpha.Length];
        _transition.Combine(before, alpha);
        Floats linked = default;
        for (int v = 0; v < alpha.Length; v++)
        {
            linked += alpha[v] *= emission[v];
        }

        float stay = Hmm.NullProbability * lattice.NullEmission[j];
        float scale = Vector.Sum(linked) + stay;
        float inverse = _inverseScale[j] = 1 / scale;
        stay *= inverse;
        for (int v = 0; v < alpha.Length; v++)
        {
            after[v] = (inverse * alpha[v]) + (stay * before[v]);
        }

        return scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Position, int Class) Origin(Lattice lattice, int state) =>
        state == lattice.I ? (-1, Hmm.StartClass) : (state, Hmm.ClassOf(lattice.Given[state]));
}
