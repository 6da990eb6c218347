using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// Limited-memory BFGS (Nocedal 1980), with a diagonal first guess at the Hessian and a backtracking line search. With an
/// <paramref name="l1"/> penalty it is OWL-QN (Andrew and Gao 2007): each step stays in one orthant, where |λ| is smooth.
/// </summary>
internal sealed class Lbfgs(IObjective objective, double[] weights, double l1, Convergence convergence, LongVectors vectors)
{
    private const int Memory = 5;
    private const int MaxBacktracks = 40;
    private const double SufficientDecrease = 1e-4;

    /// <summary>Keeps the first step finite when the gradient is zero.</summary>
    private const double LeastLength = 1e-30;

    private readonly double[] _scale = Array.ConvertAll(objective.Curvature(), curvature => 1 / Math.Sqrt(curvature));
    private readonly double[] _gradient = new double[weights.Length];
    private readonly double[] _direction = new double[weights.Length];
    private readonly double[] _pseudoGradient = new double[l1 > 0 ? weights.Length : 0];
    private readonly List<Correction> _history = [];

    public void Fit()
    {
        double loss = Evaluate();
        while (convergence.Continues(loss))
        {
            double[] slope = l1 > 0 ? FindPseudoGradient() : _gradient;
            FindDirection(slope);

            // Until the step is taken, S and Y hold the weights and the gradient that it starts from.
            Correction latest = TakeSpareCorrection();
            vectors.Copy(weights, latest.S);
            vectors.Copy(_gradient, latest.Y);
            if (!TryStep(latest.S, vectors.Dot(slope, _direction), ref loss))
            {
                latest.S.CopyTo(weights, 0);
                convergence.Stop("converged: no step lowers the loss any further");
                return;
            }

            vectors.Combine(1, weights, -1, latest.S, latest.S);
            vectors.Combine(1, _gradient, -1, latest.Y, latest.Y);
            latest.Curvature = vectors.Dot(latest.S, latest.Y);
            if (latest.Curvature > 0)
            {
                _history.Add(latest);
            }
        }
    }

    /// <summary>Once the memory is full, the oldest correction gives up its arrays.</summary>
    private Correction TakeSpareCorrection()
    {
        if (_history.Count < Memory)
        {
            return new Correction(weights.Length);
        }

        Correction oldest = _history[0];
        _history.RemoveAt(0);
        return oldest;
    }

    private double Evaluate()
    {
        convergence.Passes++;
        double penalty = l1 > 0 ? l1 * weights.Sum(Math.Abs) : 0;
        return objective.Evaluate(weights, _gradient) + penalty;
    }

    private bool TryStep(double[] start, double slope, ref double loss)
    {
        double step = 1;
        for (int tries = 0; tries <= MaxBacktracks; tries++)
        {
            vectors.Combine(1, start, step, _direction, weights);
            if (l1 > 0)
            {
                ZeroWhereSignChanged(start);
            }

            double reached = Evaluate();
            if (reached <= loss + (SufficientDecrease * step * slope))
            {
                loss = reached;
                return true;
            }

            step /= 2;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ZeroWhereSignChanged(double[] start)
    {
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = weights[i] * start[i] < 0 ? 0 : weights[i];
        }
    }

    /// <summary>The slope of the penalised loss in the direction that lowers it, which at a weight of 0 may be neither.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] FindPseudoGradient()
    {
        for (int i = 0; i < weights.Length; i++)
        {
            double penaltySlope = weights[i] != 0 ? Math.CopySign(l1, weights[i]) : -Math.Clamp(_gradient[i], -l1, l1);
            _pseudoGradient[i] = _gradient[i] + penaltySlope;
        }

        return _pseudoGradient;
    }

    /// <summary>The two-loop recursion: direction = −H·slope.</summary>
    private void FindDirection(double[] slope)
    {
        double[] direction = _direction;
        double gamma = 0;
        if (_history is [.., var last])
        {
            vectors.Multiply(last.Y, _scale, direction);
            gamma = last.Curvature / vectors.Dot(last.Y, direction);
        }

        Span<double> alpha = stackalloc double[Memory];
        vectors.Scale(-1, slope, direction);
        for (int k = _history.Count - 1; k >= 0; k--)
        {
            alpha[k] = vectors.Dot(_history[k].S, direction) / _history[k].Curvature;
            vectors.Combine(1, direction, -alpha[k], _history[k].Y, direction);
        }

        vectors.Multiply(direction, _scale, direction);

        // With no history to give it a scale, the step has length 1.
        double factor = gamma > 0 ? gamma : 1 / (Math.Sqrt(vectors.Dot(direction, direction)) + LeastLength);
        vectors.Scale(factor, direction, direction);
        for (int k = 0; k < _history.Count; k++)
        {
            double beta = vectors.Dot(_history[k].Y, direction) / _history[k].Curvature;
            vectors.Combine(1, direction, alpha[k] - beta, _history[k].S, direction);
        }

        if (l1 > 0)
        {
            ZeroWhereUphill(slope);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ZeroWhereUphill(double[] slope)
    {
        for (int i = 0; i < _direction.Length; i++)
        {
            _direction[i] = _direction[i] * slope[i] < 0 ? _direction[i] : 0;
        }
    }

    /// <summary>One step s, the change y that it made to the gradient, and s·y.</summary>
    private sealed class Correction(int size)
    {
        public double[] S { get; } = GC.AllocateUninitializedArray<double>(size);

        public double[] Y { get; } = GC.AllocateUninitializedArray<double>(size);

        public double Curvature { get; set; }
    }
}
