using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Options;

namespace MtPrep.Alignment.Positions;

/// <summary>IBM Model 1 (Brown et al. 1993): every position, the empty word's too, is equally likely.</summary>
internal sealed class Model1 : IPositionModel
{
    public AlignmentMethod Method => AlignmentMethod.Model1;

    public float[] Parameters => [];

    public int StatisticCount => 0;

    /// <summary>The Viterbi alignment of a model in which each word chooses for itself.</summary>
    public static void PickLikeliest(Lattice lattice)
    {
        for (int j = 0; j < lattice.J; j++)
        {
            int best = TensorPrimitives.IndexOfMax<float>(lattice.Posterior[j][..lattice.I]);
            lattice.Best[j] = lattice.Posterior[j, best] > lattice.NullPosterior[j] ? best : Lattice.Null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Infer(Lattice lattice, Span<double> statistics)
    {
        double logLikelihood = 0;
        lattice.Emission.Cells.CopyTo(lattice.Posterior.Cells);
        for (int j = 0; j < lattice.J; j++)
        {
            float total = Kernels.Sum(lattice.Emission[j]) + lattice.NullEmission[j];
            Kernels.Scale(lattice.Posterior[j], 1 / total);
            lattice.NullPosterior[j] = lattice.NullEmission[j] / total;
            logLikelihood += MathF.Log(total / (lattice.I + 1));
        }

        return logLikelihood;
    }

    public void Viterbi(Lattice lattice) => PickLikeliest(lattice);

    public IPositionModel Reestimate(ReadOnlySpan<float> statistics) => this;
}
