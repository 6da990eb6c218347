using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// The forward-backward recursions of <see cref="Hmm"/>. A state is the last real position; state I is the start. A transition
/// is w(from, to) · leaving(from). Each step is rescaled, so no sentence is long enough to underflow. The lattice's matrices and
/// those here have rows of one width.
/// </summary>
internal sealed unsafe class HmmTrellis
{
    private const int EndingRow = 0;
    private const int LeavingRow = 1;
    private const int ScratchRow = 2;
    private const int SecondScratchRow = 3;
    private const int RowCount = 4;

    /// <summary>It keeps the padding from a division by zero.</summary>
    private const float LeastNorm = 1e-30f;

    private readonly Matrix _weights = new(); // [from, to]
    private readonly Matrix _transposed = new();
    private readonly Matrix _state = new(); // [j]: the distribution over states before word j, times the scale of word j − 1
    private readonly Matrix _onward = new(); // [j, i]: emission times backward probability
    private readonly Matrix _rows = new(); // single rows, padded like the others
    private readonly BestPath _viterbi = new();

    /// <summary>At j, 1 over the sum of that row of the states. After the last, 1 over the probability of ending.</summary>
    private readonly float[] _inverseScale = new float[Lattice.MaxWords + 2];

    /// <summary>For each state, the weight of the last jump, to the end of the sentence.</summary>
    private Span<float> Ending => _rows[EndingRow];

    /// <summary>For each state, (1 − p₀) / Z, where Z is the sum of its weights.</summary>
    private Span<float> Leaving => _rows[LeavingRow];

    /// <summary>Works out the transitions between this pair's positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(Lattice lattice, JumpRows jumps)
    {
        int length = lattice.I;
        _weights.Reshape(length + 1, length + 1);
        _rows.Reset(RowCount, length + 1);
        Span<float> ending = Ending;
        nint width = _weights.Width;
        Floats* row = _weights.Start;
        Floats isPosition = Kernels.FirstLanes(length % Floats.Count);
        for (int from = 0; from <= length; from++, row += width)
        {
            (int position, int wordClass) = Origin(lattice, from);
            jumps.WriteFrom(position, wordClass, row, width, isPosition);
            ending[from] = jumps.At(Hmm.EndClass, length - position);
        }

        _transposed.Reshape(length, length + 1);
        _transposed.CopyTransposed(_weights);
        Floats* leaving = Row(LeavingRow);
        _rows.VectorsOf(ScratchRow).Fill(Floats.One);
        RowCombination.Combine(Row(ScratchRow), _transposed.Start, length, width, leaving);
        for (nint v = 0; v < width; v++)
        {
            leaving[v] = new Floats(1 - Hmm.NullProbability) / Vector.MaxNative(leaving[v], new Floats(LeastNorm));
        }
    }

    /// <summary>
    /// Leaves α(j, i), the forward probability of a real link, in the lattice's posterior. The states are divided by their sum
    /// only after they have moved on, so that the move need not wait for the sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Forward(Lattice lattice)
    {
        _state.Reshape(lattice.J + 1, lattice.I + 1);
        _state[0].Clear();
        _state[0, lattice.I] = 1;
        Kernels.Multiply(_state[0], Leaving, _rows[ScratchRow]);
        nint width = _state.Width;
        Floats* state = _state.Start, alpha = lattice.Posterior.Start, emission = lattice.Emission.Start;
        Floats* leaving = Row(LeavingRow), moving = Row(ScratchRow);
        float inverse = _inverseScale[0] = 1;
        var likelihood = new LogProduct();
        for (int j = 0; j < lattice.J; j++, state += width, alpha += width, emission += width)
        {
            RowCombination.Combine(moving, _weights.Start, _weights.Rows, width, alpha);
            float stay = Hmm.NullProbability * lattice.NullEmission[j] * inverse;
            Floats sum = default;
            for (nint v = 0; v < width; v++)
            {
                Floats linked = alpha[v] *= emission[v] * inverse;
                Floats next = state[width + v] = linked + (stay * state[v]);
                moving[v] = next * leaving[v];
                sum += next;
            }

            float scale = Vector.Sum(sum);
            inverse = _inverseScale[j + 1] = 1 / scale;
            likelihood.Multiply(scale);
        }

        float end = Kernels.Multiply(_state[lattice.J], Ending, _rows[ScratchRow]) * inverse;
        _inverseScale[lattice.J + 1] = 1 / end;
        likelihood.Multiply(end);
        return likelihood.Log;
    }

    /// <summary>Multiplies α by β, which leaves the posteriors in the lattice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(Lattice lattice)
    {
        _onward.Reshape(lattice.J, lattice.I + 1);
        Ending.CopyTo(_rows[ScratchRow]);
        _rows[SecondScratchRow].Clear();
        nint width = _onward.Width;
        Floats* beta = Row(ScratchRow), moved = Row(SecondScratchRow), leaving = Row(LeavingRow);
        float stay = _inverseScale[lattice.J + 1];
        for (int j = lattice.J - 1; j >= 0; j--)
        {
            Floats* posterior = lattice.Posterior.Start + (j * width);
            Floats* emission = lattice.Emission.Start + (j * width);
            Floats* onward = _onward.Start + (j * width);
            float inverse = _inverseScale[j + 1];
            Floats linked = default;
            for (nint v = 0; v < width; v++)
            {
                // The next word either moved on from a state, or was unlinked and stayed there.
                Floats cell = beta[v] = (moved[v] * (leaving[v] * inverse)) + (beta[v] * (stay * inverse));
                onward[v] = emission[v] * cell;
                linked += posterior[v] *= cell;
            }

            lattice.NullPosterior[j] = float.MaxNative(1 - Vector.Sum(linked), 0);
            stay = Hmm.NullProbability * lattice.NullEmission[j];
            if (j > 0)
            {
                RowCombination.Combine(onward, _transposed.Start, _transposed.Rows, width, moved);
            }
        }
    }

    /// <summary>ξ(from, to) = transition(from, to) · Σⱼ state(j, from) · onward(j, to).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountJumps(Lattice lattice, Span<double> taken, Span<double> exposure)
    {
        for (int j = 0; j <= lattice.J; j++)
        {
            Kernels.Scale(_state[j], _inverseScale[j]);
        }

        NormalizeWeights();
        _transposed.Reshape(lattice.I + 1, lattice.J + 1);
        _transposed.CopyTransposed(_state);
        Span<float> xi = _rows[ScratchRow];
        float endExposure = 1 / Kernels.Sum(Ending);
        for (int from = 0; from <= lattice.I; from++)
        {
            (int position, int wordClass) = Origin(lattice, from);
            Floats* visits = _transposed.Start + (from * _transposed.Width);
            RowCombination.Combine(visits, _onward.Start, _onward.Rows, _onward.Width, Row(ScratchRow));
            float chances = Kernels.Multiply(xi, _weights[from], xi) * Leaving[from] / (1 - Hmm.NullProbability);
            Range jumps = Hmm.Index(wordClass, -Hmm.Reach)..(Hmm.Index(wordClass, Hmm.Reach) + 1);
            JumpTally.Add(xi[..lattice.I], position, chances, taken[jumps], exposure[jumps]);
            int last = Hmm.Index(Hmm.EndClass, lattice.I - position);
            taken[last] += _state[lattice.J, from] * Ending[from] * _inverseScale[lattice.J + 1];
            exposure[last] += endExposure;
        }
    }

    public void Viterbi(Lattice lattice)
    {
        NormalizeWeights();
        _viterbi.Find(lattice, _weights, Ending);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Position, int Class) Origin(Lattice lattice, int state) =>
        state == lattice.I ? (-1, Hmm.StartClass) : (state, Hmm.ClassOf(lattice.Given[state]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats* Row(int row) => _rows.Start + (row * _rows.Width);

    /// <summary>Turns the weights into transitions, after which the recursions need <see cref="Prepare"/> again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NormalizeWeights()
    {
        for (int from = 0; from < _weights.Rows; from++)
        {
            Kernels.Scale(_weights[from], Leaving[from]);
        }
    }
}
