using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// Sums the loss and the transition counts of some chains, by the scaled forward-backward recursion over K labels.
/// </summary>
internal sealed class ForwardBackward(double[] transitions, int k)
{
    private readonly double[] _factors = Array.ConvertAll(transitions, Math.Exp);
    private readonly double[] _flows = new double[transitions.Length]; // expected counts, without their transition's factor
    private readonly double[] _observed = new double[transitions.Length];
    private double[] _potentials = [];

    public double Loss { get; private set; }

    /// <summary>Adds one chain, and writes p(yₜ = label | x) at t·K + label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Chain chain, double[] scores, double[] marginals)
    {
        if (_potentials.Length < marginals.Length)
        {
            _potentials = new double[marginals.Length];
        }

        double loss = 0;
        int previous = k; // the start, which has the row after the last label's
        for (int t = 0; t < chain.Rows.Length; t++)
        {
            int label = chain.Labels[t];
            ReadOnlySpan<double> row = scores.AsSpan(chain.Rows[t] * k, k);
            TensorPrimitives.Subtract(row, TensorPrimitives.Max(row), _potentials.AsSpan(t * k, k));
            loss -= _potentials[(t * k) + label] + transitions[(previous * k) + label];
            _observed[(previous * k) + label] += chain.Weight;
            previous = label;
        }

        TensorPrimitives.Exp(_potentials.AsSpan(0, marginals.Length), _potentials);
        double logZ = Forward(chain.Rows.Length, marginals);
        Loss += chain.Weight * (loss + logZ);
        Backward(chain, marginals);
    }

    public void AddTransitionGradient(Span<double> gradient)
    {
        for (int i = 0; i < gradient.Length; i++)
        {
            gradient[i] += (_flows[i] * _factors[i]) - _observed[i];
        }
    }

    /// <summary>Writes α, with each row scaled to sum to 1, scales the potentials to match, and returns ln Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Forward(int length, double[] alpha)
    {
        double logZ = 0;
        Array.Clear(alpha);
        _factors.AsSpan(k * k, k).CopyTo(alpha);
        for (int t = 0; t < length; t++)
        {
            Span<double> row = alpha.AsSpan(t * k, k);
            Span<double> potentials = _potentials.AsSpan(t * k, k);
            if (t > 0)
            {
                for (int from = 0; from < k; from++)
                {
                    Sums.AddScaled(_factors.AsSpan(from * k, k), alpha[((t - 1) * k) + from], row);
                }
            }

            double scale = Sums.Dot(row, potentials);
            double inverse = 1 / scale;
            for (int label = 0; label < k; label++)
            {
                potentials[label] *= inverse;
                row[label] *= potentials[label];
            }

            logZ += Math.Log(scale);
        }

        return logZ;
    }

    /// <summary>Multiplies α by β, which leaves the marginals in its place, and adds up the expected transitions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Chain chain, double[] alpha)
    {
        Span<double> beta = stackalloc double[k];
        Span<double> onward = stackalloc double[k];
        beta.Fill(1);
        for (int t = chain.Rows.Length - 1; t >= 0; t--)
        {
            for (int label = 0; label < k; label++)
            {
                onward[label] = beta[label] * _potentials[(t * k) + label];
                alpha[(t * k) + label] *= beta[label];
            }

            if (t == 0)
            {
                break;
            }

            for (int from = 0; from < k; from++)
            {
                beta[from] = Sums.Dot(_factors.AsSpan(from * k, k), onward);
                Sums.AddScaled(onward, chain.Weight * alpha[((t - 1) * k) + from], _flows.AsSpan(from * k, k));
            }
        }

        Sums.AddScaled<double>(onward, chain.Weight, _flows.AsSpan(k * k, k));
    }
}
