using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.Alignment.Positions;

/// <summary>The Viterbi alignment under <see cref="Hmm"/>, over the states of <see cref="HmmTrellis"/>.</summary>
internal sealed class BestPath
{
    private readonly Matrix _state = new(); // [j]: the best path to each state before word j
    private readonly Matrix _linked = new(); // [j, i]: the best path that links word j to position i

    /// <summary>The forward recursion with max in place of sum, then a walk back that finds each maximum again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Lattice lattice, Matrix transitions, Span<float> ending)
    {
        _state.Reset(lattice.J + 1, lattice.I + 1);
        _linked.Reset(lattice.J, lattice.I + 1);
        _state[0, lattice.I] = 1;
        for (int j = 0; j < lattice.J; j++)
        {
            Span<Floats> linked = _linked[j].Vectors();
            for (int from = 0; from <= lattice.I; from++)
            {
                Span<Floats> transition = transitions[from].Vectors();
                for (int v = 0; v < linked.Length; v++)
                {
                    linked[v] = Vector.MaxNative(linked[v], _state[j, from] * transition[v]);
                }
            }

            Kernels.Multiply(_linked[j], lattice.Emission[j], _linked[j]);
            for (int i = 0; i <= lattice.I; i++)
            {
                _state[j + 1, i] = MathF.Max(_linked[j, i], Unlinked(lattice, j, i));
            }

            Kernels.Scale(_state[j + 1], 1 / Kernels.Sum(_state[j + 1]));
        }

        TraceBack(lattice, transitions, ending);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceBack(Lattice lattice, Matrix transitions, Span<float> ending)
    {
        int state = ArgMax(_state[lattice.J], ending, 1, lattice.I + 1);
        for (int j = lattice.J - 1; j >= 0; j--)
        {
            if (_linked[j, state] > Unlinked(lattice, j, state))
            {
                lattice.Best[j] = state;
                state = ArgMax(_state[j], transitions.Cells[state..], transitions.Stride, lattice.I + 1);
            }
            else
            {
                lattice.Best[j] = Lattice.Null;
            }
        }
    }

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
