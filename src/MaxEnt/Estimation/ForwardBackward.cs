using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>Sums the loss and the transition counts of some chains, by the scaled forward-backward recursion over K labels.</summary>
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
        _potentials = _potentials.Length < marginals.Length ? new double[marginals.Length] : _potentials;
        double loss = 0;
        for (int t = 0, last = k; t < chain.Rows.Length; last = chain.Labels[t++])
        {
            ReadOnlySpan<double> row = scores.AsSpan(chain.Rows[t] * k, k);
            TensorPrimitives.Subtract(row, TensorPrimitives.Max(row), _potentials.AsSpan(t * k, k));
            loss -= _potentials[(t * k) + chain.Labels[t]] + transitions[(last * k) + chain.Labels[t]];
            _observed[(last * k) + chain.Labels[t]] += chain.Weight;
        }

        TensorPrimitives.Exp(_potentials.AsSpan(0, marginals.Length), _potentials);
        Loss += chain.Weight * (loss + Forward(chain.Rows.Length, marginals));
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
            Span<double> row = alpha.AsSpan(t * k, k),
                potentials = _potentials.AsSpan(t * k, k);
            for (int from = 0; t > 0 && from < k; from++)
            {
                Sums.AddScaled(_factors.AsSpan(from * k, k), alpha[((t - 1) * k) + from], row);
            }

            double scale = Sums.Dot(row, potentials),
                inverse = 1 / scale;
            for (int label = 0; label < k; label++)
            {
                row[label] *= potentials[label] *= inverse;
            }

            logZ += Math.Log(scale);
        }

        return logZ;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Chain chain, double[] alpha)
    {
        Span<double> beta = stackalloc double[k],
            onward = stackalloc double[k];
        beta.Fill(1);
        for (int t = chain.Rows.Length - 1; t >= 0; t--)
        {
            for (int label = 0; label < k; label++)
            {
                onward[label] = beta[label] * _potentials[(t * k) + label];
                alpha[(t * k) + label] *= beta[label];
            }

            for (int from = 0; t > 0 && from < k; from++)
            {
                beta[from] = Sums.Dot(_factors.AsSpan(from * k, k), onward);
                Sums.AddScaled(onward, chain.Weight * alpha[((t - 1) * k) + from], _flows.AsSpan(from * k, k));
            }
        }

        Sums.AddScaled<double>(onward, chain.Weight, _flows.AsSpan(k * k, k));
    }
}
