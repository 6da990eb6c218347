using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// The alignments one move or one swap away from <see cref="Lattice.Best"/>, under <see cref="Model3"/>. A neighbour is scored by
/// its probability relative to the centre's, which needs only the factors that change. Column I stands for the empty word.
/// </summary>
internal sealed class Neighbourhood
{
    /// <summary>A neighbour must be this much likelier, so that rounding cannot send a climb round in circles.</summary>
    private const double LeastRatio = 1.0001;

    private const int NoPartner = -1;

    private readonly Matrix _cells = new(); // t · d
    private readonly int[] _columnOf = new int[Lattice.MaxWords];
    private readonly Column[] _columns = new Column[Lattice.MaxWords + 1];

    /// <summary>
    /// A word's fertility at the centre, the probabilities of one word fewer and one more, and its distortion's normaliser.
    /// </summary>
    public (int Fertility, double Fewer, double More, double Norm) Describe(int i) =>
        (_columns[i].Fertility, _columns[i].Fewer, _columns[i].More, _columns[i].Norm);

    /// <summary>
    /// Moves <see cref="Lattice.Best"/> to its best neighbour until none is better, and returns its log-probability.
    /// </summary>
    public double Climb(Model3 model, Lattice lattice)
    {
        double logProbability = Start(model, lattice);
        Neighbour best = BestNeighbour(lattice);
        while (best.Ratio > LeastRatio)
        {
            logProbability += Math.Log(best.Ratio);
            MoveTo(best, model, lattice);
            best = BestNeighbour(lattice);
        }

        for (int j = 0; j < lattice.J; j++)
        {
            lattice.Best[j] = _columnOf[j] == lattice.I ? Lattice.Null : _columnOf[j];
        }

        return logProbability;
    }

    /// <summary>
    /// Fills the posteriors over the centre and its neighbours, and returns their total relative to the centre.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FillPosteriors(Lattice lattice)
    {
        Matrix posterior = lattice.Posterior;
        double total = 1;
        posterior.Cells.Clear();
        for (int j = 0; j < lattice.J; j++)
        {
            for (int column = 0; column <= lattice.I; column++)
            {
                double ratio = MoveRatio(j, column);
                posterior[j, column] += (float)ratio;
                _columns[_columnOf[j]].Fewer += ratio;
                _columns[column].More += ratio;
                total += ratio;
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
            lattice.NullPosterior[j] = posterior[j, lattice.I];
            posterior[j, lattice.I] = 0;
        }

        foreach (ref Column column in _columns.AsSpan(0, lattice.I))
        {
            column.Fewer /= total;
            column.More /= total;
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
                _cells[j, i] = (float)model.Distortion(lattice, j, i);
                norm += _cells[j, i];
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
            int column = lattice.Best[j] == Lattice.Null ? lattice.I : lattice.Best[j];
            _columnOf[j] = column;
            logProbability += Math.Log(_cells[j, column] * _columns[column].AddFactor);
            SetFertility(model, lattice, column, _columns[column].Fertility + 1);
        }

        return logProbability;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Neighbour BestNeighbour(Lattice lattice)
    {
        Neighbour best = default;
        for (int j = 0; j < lattice.J; j++)
        {
            for (int column = 0; column <= lattice.I; column++)
            {
                double ratio = MoveRatio(j, column);
                if (ratio > best.Ratio)
                {
                    best = new Neighbour(ratio, j, column, NoPartner);
                }
            }

            for (int partner = 0; partner < j; partner++)
            {
                double ratio = SwapRatio(j, partner);
                if (ratio > best.Ratio)
                {
                    best = new Neighbour(ratio, j, _columnOf[partner], partner);
                }
            }
        }

        return best;
    }

    private void MoveTo(Neighbour neighbour, Model3 model, Lattice lattice)
    {
        int from = _columnOf[neighbour.Word];
        int to = neighbour.Column;
        _columnOf[neighbour.Word] = to;
        if (neighbour.Partner == NoPartner)
        {
            SetFertility(model, lattice, from, _columns[from].Fertility - 1);
            SetFertility(model, lattice, to, _columns[to].Fertility + 1);
        }
        else
        {
            _columnOf[neighbour.Partner] = from;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MoveRatio(int j, int to)
    {
        int from = _columnOf[j];
        return to == from ? 0 : _columns[to].AddFactor * _columns[from].RemoveFactor * _cells[j, to] / _cells[j, from];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SwapRatio(int j, int k)
    {
        int columnOfJ = _columnOf[j];
        int columnOfK = _columnOf[k];
        if (columnOfJ == columnOfK)
        {
            return 0;
        }

        double after = (double)_cells[j, columnOfK] * _cells[k, columnOfJ];
        double before = (double)_cells[j, columnOfJ] * _cells[k, columnOfK];
        return after / before;
    }

    private void SetFertility(Model3 model, Lattice lattice, int column, int phi)
    {
        int i = column == lattice.I ? Lattice.Null : column;
        _columns[column] = new Column
        {
            Fertility = phi,
            Norm = _columns[column].Norm,
            AddFactor = model.GrowthFactor(lattice, i, phi),
            RemoveFactor = phi > 0 ? 1 / model.GrowthFactor(lattice, i, phi - 1) : 0,
        };
    }

    /// <summary>An emitted word goes to another column. In a swap, its partner takes the column that it left.</summary>
    private readonly record struct Neighbour(double Ratio, int Word, int Column, int Partner);

    /// <summary>A given word. The factors are those by which p(f,a|e) changes when it gains or loses an emitted word.</summary>
    private record struct Column(int Fertility, double Norm, double AddFactor, double RemoveFactor, double Fewer, double More);
}
