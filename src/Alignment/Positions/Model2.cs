using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Options;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// IBM Model 2 in the diagonal form of Dyer, Chahuneau and Smith (2013): p(i | j) ∝ exp(−λ·h), where h is the distance between
/// the words' relative positions. Positions are measured at the middle of each word.
/// </summary>
internal sealed class Model2(float tension) : IPositionModel
{
    public const float InitialTension = 4;
    public const float NullProbability = 0.08f;

    private const float MinTension = 0.1f;
    private const float MaxTension = 30;
    private const float LeastCurvature = 1e-3f;

    // The statistics: the first derivative of the expected log-likelihood in λ, and the negated second.
    private const int Slope = 0;
    private const int Curvature = 1;

    public AlignmentMethod Method => AlignmentMethod.Model2;

    public float[] Parameters => [tension];

    public int StatisticCount => 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Infer(Lattice lattice, Span<double> statistics)
    {
        double logLikelihood = 0;
        lattice.Posterior.Cells.Clear();
        for (int j = 0; j < lattice.J; j++)
        {
            Span<float> row = lattice.Posterior[j];

            // Not yet normalised: the prior's sums of 1, h and h², and the posterior's sum of h.
            float z = 0;
            float mean = 0;
            float square = 0;
            float linkedMean = 0;
            for (int i = 0; i < lattice.I; i++)
            {
                float h = MathF.Abs(((i + 0.5f) / lattice.I) - ((j + 0.5f) / lattice.J));
                float prior = MathF.Exp(-tension * h);
                row[i] = prior * lattice.Emission[j, i];
                z += prior;
                mean += prior * h;
                square += prior * h * h;
                linkedMean += row[i] * h;
            }

            float share = (1 - NullProbability) / z;
            float unlinked = NullProbability * lattice.NullEmission[j];
            float total = (share * Kernels.Sum(row)) + unlinked;
            Kernels.Scale(row, share / total);
            lattice.NullPosterior[j] = unlinked / total;
            logLikelihood += MathF.Log(total);
            if (!statistics.IsEmpty)
            {
                float linked = 1 - lattice.NullPosterior[j];
                statistics[Slope] += (linked * mean / z) - (linkedMean * share / total);
                statistics[Curvature] += linked * ((square / z) - (mean * mean / (z * z)));
            }
        }

        return logLikelihood;
    }

    public void Viterbi(Lattice lattice) => Model1.PickLikeliest(lattice);

    /// <summary>One Newton step in λ.</summary>
    public IPositionModel Reestimate(ReadOnlySpan<float> statistics)
    {
        float step = statistics[Slope] / (statistics[Curvature] + LeastCurvature);
        return new Model2(Math.Clamp(tension + step, MinTension, MaxTension));
    }
}
