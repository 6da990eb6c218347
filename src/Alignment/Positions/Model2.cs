using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// IBM Model 2 in the diagonal form of Dyer, Chahuneau and Smith (2013): p(i | j) ∝ exp(−λ·h), where h is the distance between
/// the words' relative positions. Positions are measured at the middle of each word.
/// </summary>
internal sealed class Model2(float tension) : IPositionModel
{
    public const float InitialTension = 4;
    public const float NullProbability = 0.08f;

    public AlignmentMethod Method => AlignmentMethod.Model2;

    public float[] Parameters => [tension];

    /// <summary>The first derivative of the expected log-likelihood in λ, and the negated second.</summary>
    public int StatisticCount => 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Infer(Lattice lattice, Span<float> statistics)
    {
        double logLikelihood = 0;
        for (int j = 0; j < lattice.J; j++)
        {
            Span<float> row = lattice.Posterior[j];
            (float z, float mean, float square, float linkedMean) = (0, 0, 0, 0);
            for (int i = 0; i < lattice.I; i++)
            {
                float h = MathF.Abs(((i + 0.5f) / lattice.I) - ((j + 0.5f) / lattice.J));
                float prior = MathF.Exp(-tension * h);
                row[i] = prior * lattice.Emission[j, i];
                (z, mean, square, linkedMean) = (
                    z + prior,
                    mean + (prior * h),
                    square + (prior * h * h),
                    linkedMean + (row[i] * h)
                );
            }

            (float share, float unlinked) = ((1 - NullProbability) / z, NullProbability * lattice.NullEmission[j]);
            float total = (share * Kernels.Sum(row)) + unlinked;
            Kernels.Scale(row, share / total);
            lattice.NullPosterior[j] = unlinked / total;
            logLikelihood += MathF.Log(total);
            if (!statistics.IsEmpty)
            {
                float linked = 1 - lattice.NullPosterior[j];
                statistics[0] += (linked * mean / z) - (linkedMean * share / total);
                statistics[1] += linked * ((square / z) - (mean * mean / (z * z)));
            }
        }

        return logLikelihood;
    }

    public void Viterbi(Lattice lattice) => Model1.PickLikeliest(lattice);

    /// <summary>One Newton step in λ.</summary>
    public IPositionModel Reestimate(ReadOnlySpan<float> statistics) =>
        new Model2(Math.Clamp(tension + (statistics[0] / (statistics[1] + 1e-3f)), 0.1f, 30));
}
