using System.Numerics.Tensors;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>Searches along d = −g + β·d′. Steepest ascent is β = 0.</summary>
internal static class ConjugateGradient
{
    private const int MaxProbes = 30;

    /// <summary>A search ends when the slope has shrunk to this share; under ½, Fletcher-Reeves keeps going downhill.</summary>
    private const double FlatShare = 0.2;

    public static void Fit(IObjective objective, double[] weights, Estimator method, Convergence convergence)
    {
        double[] gradient = new double[weights.Length],
            previous = new double[weights.Length],
            direction = new double[weights.Length];
        (double loss, double beta, double fall) = (objective.Evaluate(weights, gradient), 0, double.NaN);
        convergence.Passes++;
        while (convergence.Continues(loss))
        {
            TensorPrimitives.Multiply(direction, beta, direction);
            TensorPrimitives.Subtract(direction, gradient, direction);
            if (Sums.Dot(direction, gradient) >= 0)
            {
                TensorPrimitives.Negate(gradient, direction);
            }

            (double slope, double before) = (Sums.Dot(direction, gradient), loss);
            if (slope == 0)
            {
                convergence.Stop("converged: the gradient is zero");
                return;
            }

            // The first guess expects the loss to fall as far as it did last time.
            gradient.CopyTo(previous, 0);
            loss = Search(
                objective,
                weights,
                direction,
                gradient,
                slope,
                fall > 0 ? 2 * fall / -slope : 1 / Math.Sqrt(-slope),
                convergence
            );
            fall = before - loss;
            (double square, double oldSquare) = (Sums.Dot(gradient, gradient), Sums.Dot(previous, previous));
            beta = method switch
            {
                Estimator.CgFr => square / oldSquare,
                Estimator.CgPrp => Math.Max((square - Sums.Dot(gradient, previous)) / oldSquare, 0),
                _ => 0,
            };
        }
    }

    /// <summary>The loss is convex, so its slope along the line only rises. Secants close in on where it crosses 0.</summary>
    private static double Search(
        IObjective objective,
        double[] weights,
        double[] direction,
        double[] gradient,
        double startSlope,
        double step,
        Convergence convergence
    )
    {
        double[] start = [.. weights];
        ((double Step, double Slope) low, (double Step, double Slope)? high) = ((0, startSlope), null);
        for (int probe = 1; ; probe++)
        {
            TensorPrimitives.MultiplyAdd(direction, step, start, weights);
            double loss = objective.Evaluate(weights, gradient),
                slope = Sums.Dot(gradient, direction);
            convergence.Passes++;
            if (Math.Abs(slope) <= FlatShare * -startSlope || probe == MaxProbes)
            {
                return loss;
            }

            (low, high) = slope < 0 ? ((step, slope), high) : (low, (step, slope));
            step = high is var (far, farSlope)
                ? low.Step + ((far - low.Step) * Math.Clamp(low.Slope / (low.Slope - farSlope), 0.05, 0.95))
                : step * Math.Clamp(startSlope / Math.Min(startSlope - slope, -double.Epsilon), 1.2, 10);
        }
    }
}
