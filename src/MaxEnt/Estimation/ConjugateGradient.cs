using System.Numerics.Tensors;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>Searches along d = −g + β·d′. Steepest ascent is β = 0.</summary>
internal sealed class ConjugateGradient(IObjective objective, double[] weights, Convergence convergence)
{
    private const int MaxProbes = 30;

    /// <summary>A search ends when the slope has shrunk to this share; under ½, Fletcher-Reeves keeps going downhill.</summary>
    private const double FlatShare = 0.2;

    // Between two probes, the next one keeps clear of both. Beyond the furthest, it goes a bounded factor further.
    private const double LeastShare = 0.05;
    private const double MostShare = 0.95;
    private const double LeastGrowth = 1.2;
    private const double MostGrowth = 10;

    public void Fit(Estimator method)
    {
        double[] gradient = new double[weights.Length];
        double[] previous = new double[weights.Length];
        double[] direction = new double[weights.Length];
        double loss = objective.Evaluate(weights, gradient);
        double beta = 0;
        double fall = double.NaN;
        convergence.Passes++;
        while (convergence.Continues(loss))
        {
            TensorPrimitives.Multiply(direction, beta, direction);
            TensorPrimitives.Subtract(direction, gradient, direction);
            if (Sums.Dot(direction, gradient) >= 0)
            {
                TensorPrimitives.Negate(gradient, direction);
            }

            double slope = Sums.Dot(direction, gradient);
            if (slope == 0)
            {
                convergence.Stop("converged: the gradient is zero");
                return;
            }

            // The first guess expects the loss to fall as far as it did last time.
            double firstStep = fall > 0 ? 2 * fall / -slope : 1 / Math.Sqrt(-slope);
            gradient.CopyTo(previous, 0);
            double reached = Search(direction, gradient, slope, firstStep);
            fall = loss - reached;
            loss = reached;
            double square = Sums.Dot(gradient, gradient);
            double oldSquare = Sums.Dot(previous, previous);
            beta = method switch
            {
                Estimator.CgFr => square / oldSquare,
                Estimator.CgPrp => Math.Max((square - Sums.Dot(gradient, previous)) / oldSquare, 0),
                _ => 0,
            };
        }
    }

    /// <summary>The loss is convex, so its slope along the line only rises. Secants close in on where it crosses 0.</summary>
    private double Search(double[] direction, double[] gradient, double startSlope, double step)
    {
        double[] start = [.. weights];
        var downhill = new Probe(Step: 0, startSlope);
        Probe? uphill = null;
        for (int probe = 1; ; probe++)
        {
            TensorPrimitives.MultiplyAdd(direction, step, start, weights);
            double loss = objective.Evaluate(weights, gradient);
            double slope = Sums.Dot(gradient, direction);
            convergence.Passes++;
            if (Math.Abs(slope) <= FlatShare * -startSlope || probe == MaxProbes)
            {
                return loss;
            }

            if (slope < 0)
            {
                downhill = new Probe(step, slope);
            }
            else
            {
                uphill = new Probe(step, slope);
            }

            step = uphill is null ? Extrapolate(startSlope, downhill) : Interpolate(downhill, uphill);
        }
    }

    private static double Interpolate(Probe downhill, Probe uphill)
    {
        double share = downhill.Slope / (downhill.Slope - uphill.Slope);
        return downhill.Step + ((uphill.Step - downhill.Step) * Math.Clamp(share, LeastShare, MostShare));
    }

    private static double Extrapolate(double startSlope, Probe furthest)
    {
        double growth = startSlope / Math.Min(startSlope - furthest.Slope, -double.Epsilon);
        return furthest.Step * Math.Clamp(growth, LeastGrowth, MostGrowth);
    }

    /// <summary>The slope of the loss at one point of the line.</summary>
    private sealed record Probe(double Step, double Slope);
}
