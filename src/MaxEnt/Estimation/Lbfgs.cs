using System.Numerics.Tensors;

namespace MtPrep.MaxEnt;

/// <summary>Limited-memory BFGS (Nocedal 1980), with a diagonal first guess at the Hessian and a backtracking line search.</summary>
internal static class Lbfgs
{
    private const int Memory = 6;
    private const int MaxBacktracks = 40;
    private const double SufficientDecrease = 1e-4;

    public static void Fit(IObjective objective, double[] weights, Convergence convergence)
    {
        int size = weights.Length;
        double[] scale = Array.ConvertAll(objective.Curvature(), curvature => 1 / Math.Sqrt(curvature));
        double[] gradient = new double[size], direction = new double[size];
        List<Correction> history = [];
        double loss = objective.Evaluate(weights, gradient);
        convergence.Passes++;
        while (convergence.Continues(loss))
        {
            FindDirection(gradient, scale, history, direction);
            Correction latest = history.Count < Memory ? new Correction(size) : history[0];
            history.Remove(latest);
            weights.CopyTo(latest.S, 0);
            gradient.CopyTo(latest.Y, 0);
            (double before, double slope, double step) = (loss, Sums.Dot(gradient, direction), 1);
            for (int tries = 0; ; tries++, step /= 2)
            {
                TensorPrimitives.MultiplyAdd(direction, step, latest.S, weights);
                loss = objective.Evaluate(weights, gradient);
                convergence.Passes++;
                if (loss <= before + (SufficientDecrease * step * slope))
                {
                    break;
                }

                if (tries == MaxBacktracks)
                {
                    latest.S.CopyTo(weights, 0);
                    convergence.Stop("converged: no step lowers the loss any further");
                    return;
                }
            }

            TensorPrimitives.Subtract(weights, latest.S, latest.S);
            TensorPrimitives.Subtract(gradient, latest.Y, latest.Y);
            latest.Curvature = Sums.Dot(latest.S, latest.Y);
            if (latest.Curvature > 0)
            {
                history.Add(latest);
            }
        }
    }

    /// <summary>The two-loop recursion: direction = −H·gradient.</summary>
    private static void FindDirection(double[] gradient, double[] scale, List<Correction> history, double[] direction)
    {
        double gamma = 1;
        if (history is [.., var last])
        {
            TensorPrimitives.Multiply(last.Y, scale, direction);
            gamma = last.Curvature / Sums.Dot(last.Y, direction);
        }

        Span<double> alpha = stackalloc double[Memory];
        TensorPrimitives.Negate(gradient, direction);
        for (int k = history.Count - 1; k >= 0; k--)
        {
            alpha[k] = Sums.Dot(history[k].S, direction) / history[k].Curvature;
            TensorPrimitives.MultiplyAdd(history[k].Y, -alpha[k], direction, direction);
        }

        TensorPrimitives.Multiply(direction, scale, direction);
        TensorPrimitives.Multiply(direction, history.Count > 0 ? gamma : 1 / (Math.Sqrt(Sums.Dot(direction, direction)) + 1e-30), direction);
        for (int k = 0; k < history.Count; k++)
        {
            double beta = Sums.Dot(history[k].Y, direction) / history[k].Curvature;
            TensorPrimitives.MultiplyAdd(history[k].S, alpha[k] - beta, direction, direction);
        }
    }

    /// <summary>One step s, the change y that it made to the gradient, and s·y.</summary>
    private sealed class Correction(int size)
    {
        public double[] S { get; } = new double[size];

        public double[] Y { get; } = new double[size];

        public double Curvature { get; set; }
    }
}
