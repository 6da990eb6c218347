using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// The alignments one move or one swap away from <see cref="Lattice.Best"/>, under <see cref="Model3"/>. A neighbour is scored by
/// its probability relative to the centre's, which needs only the factors that change. Column I stands for the empty word.
/// </summary>
internal sealed class Neighbourhood
{
    private readonly Matrix _cells = new(); // t · d
    private readonly int[] _columnOf = new int[Lattice.MaxWords];
    private readonly Column[] _columns = new Column[Lattice.MaxWords + 1];

    /// <summary>A word's fertility at the centre, the probabilities of one word fewer and one more, and its distortion's normaliser.</summary>
    public (int Fertility, double Fewer, double More, double Norm) Describe(int i) =>
        (_columns[i].Fertility, _columns[i].Fewer, _columns[i].More, _columns[i].Norm);

    /// <summary>Moves <see cref="Lattice.Best"/> to its best neighbour until none is better, and returns its log-probability.</summary>
    public double Climb(Model3 model, Lattice lattice)
    {
        double logProbability = Start(model, lattice);
        while (BestNeighbour(lattice) is ( > 1.0001 and var ratio, int j, int column, int partner))
        {
            logProbability += Math.Log(ratio);
            if (partner >= 0)
            {
                _columnOf[partner] = _columnOf[j];
            }
            else
            {
                SetFertility(model, lattice, _columnOf[j], _columns[_columnOf[j]].Fertility - 1);
                SetFertility(model, lattice, column, _columns[column].Fertility + 1);
            }

            _columnOf[j] = column;
        }

        for (int j = 0; j < lattice.J; j++)
        {
            lattice.Best[j] = _columnOf[j] == lattice.I ? Lattice.Null : _columnOf[j];
        }

        return logProbability;
    }

    /// <summary>Fills the posteriors over the centre and its neighbours, and returns their total relative to the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Spread(Lattice lattice)
    {
        (Matrix posterior, double total) = (lattice.Posterior, 1);
        posterior.Cells.Clear();
        for (int j = 0; j < lattice.J; j++)
        {
            for (int column = 0; column <= lattice.I; column++)
            {
                double ratio = MoveRatio(j, column);
                posterior[j, column] += (float)ratio;
                (_columns[_columnOf[j]].Fewer, _columns[column].More, total) = (
                    _columns[_columnOf[j]].Fewer + ratio,
                    _columns[column].More + ratio,
                    total + ratio
                );
            }

            for (int partner = 0; partner < j; partner++)
            {
                double ratio = SwapRatio(j, partner);
                posterior[j, _columnOf[partner]] += (float)ratio;
                posterior[partner, _columnOf[j]] += (float)ratio;
                total += ratio;
            }
        }

        for (int j = 0; j < lattice.J; j++)
        {
            Kernels.Scale(posterior[j], (float)(1 / total));
            posterior[j, _columnOf[j]] = MathF.Max(1 - Kernels.Sum(posterior[j]), 0);
            (lattice.NullPosterior[j], posterior[j, lattice.I]) = (posterior[j, lattice.I], 0);
        }

        foreach (ref Column column in _columns.AsSpan(0, lattice.I))
        {
            (column.Fewer, column.More) = (column.Fewer / total, column.More / total);
        }

        return total;
    }

    /// <summary>Builds the starting alignment's probability one word at a time, from every fertility at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Start(Model3 model, Lattice lattice)
    {
        _cells.Reset(lattice.J, lattice.I + 1);
        double logProbability = lattice.J * Math.Log(1 - model.NullRate);
        for (int i = 0; i < lattice.I; i++)
        {
            double norm = 0;
            for (int j = 0; j < lattice.J; j++)
            {
                norm += _cells[j, i] = (float)model.Distortion(lattice, j, i);
            }

            for (int j = 0; j < lattice.J; j++)
            {
                _cells[j, i] *= lattice.Emission[j, i] / (float)norm;
            }

            _columns[i].Norm = norm;
            SetFertility(model, lattice, i, 0);
            logProbability += Math.Log(model.Fertility(lattice.Given[i], 0));
        }

        SetFertility(model, lattice, lattice.I, 0);
        for (int j = 0; j < lattice.J; j++)
        {
            _cells[j, lattice.I] = lattice.NullEmission[j];
            int column = _columnOf[j] = lattice.Best[j] == Lattice.Null ? lattice.I : lattice.Best[j];
            logProbability += Math.Log(_cells[j, column] * _columns[column].Up);
            SetFertility(model, lattice, column, _columns[column].Fertility + 1);
        }

        return logProbability;
    }

    /// <summary>Word j goes to a column, and in a swap its partner takes j's old one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Ratio, int J, int Column, int Partner) BestNeighbour(Lattice lattice)
    {
        (double Ratio, int, int, int) best = default;
        for (int j = 0; j < lattice.J; j++)
        {
            for (int column = 0; column <= lattice.I; column++)
            {
                if (MoveRatio(j, column) is var ratio && ratio > best.Ratio)
                {
                    best = (ratio, j, column, -1);
                }
            }

            for (int partner = 0; partner < j; partner++)
            {
                if (SwapRatio(j, partner) is var ratio && ratio > best.Ratio)
                {
                    best = (ratio, j, _columnOf[partner], partner);
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MoveRatio(int j, int column) =>
        column == _columnOf[j]
            ? 0
            : _columns[column].Up * _columns[_columnOf[j]].Down * _cells[j, column] / _cells[j, _columnOf[j]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SwapRatio(int j, int k) =>
        _columnOf[j] == _columnOf[k]
            ? 0
            : (double)_cells[j, _columnOf[k]]
                * _cells[k, _columnOf[j]]
                / ((double)_cells[j, _columnOf[j]] * _cells[k, _columnOf[k]]);

    private void SetFertility(Model3 model, Lattice lattice, int column, int phi)
    {
        int i = column == lattice.I ? Lattice.Null : column;
        _columns[column] = new Column
        {
            Fertility = phi,
            Norm = _columns[column].Norm,
            Up = model.GrowthFactor(lattice, i, phi),
            Down = phi > 0 ? 1 / model.GrowthFactor(lattice, i, phi - 1) : 0,
        };
    }

    /// <summary>Up and Down are the factors for gaining and for losing a word.</summary>
    private record struct Column(int Fertility, double Norm, double Up, double Down, double Fewer, double More);
}
