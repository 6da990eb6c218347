using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;

namespace MtPrep.MaxEnt.Estimation;

internal enum Estimator
{
    Lbfgs,
    Iis,
    Gis,
    Coordinate,
    Steepest,

    /// <summary>Conjugate gradient, Fletcher-Reeves.</summary>
    CgFr,

    /// <summary>Conjugate gradient, Polak-Ribière positive.</summary>
    CgPrp,
}

/// <summary>How the weights of a given set of features are found.</summary>
internal partial record FitOptions : OptionSet
{
    internal const double UsualVariance = 1;

    /// <summary>The variance that stands for no prior at all.</summary>
    internal const double NoPrior = 0;

    [Description("The method that fits the weights.")]
    public Estimator Estimator { get; init; } = Estimator.Lbfgs;

    [Description(
        "The variance of the Gaussian prior on each weight; 0 for no prior. "
            + "If it is not set, maxent train chooses it on held-out events, and elsewhere it is 1."
    )]
    [Range(0, 1e9)]
    public double? Variance { get; init; }

    [Description("The most iterations of one fit.")]
    [Range(1, int.MaxValue)]
    public int MaxIterations { get; init; } = 1000;

    [Description(
        "A fit ends when two iterations lower the loss by less than this share of it. "
            + "By default 0.0003 for lbfgs on large problems, and 0.000001 otherwise."
    )]
    [Range(0.0, 1)]
    public double? Tolerance { get; init; }

    /// <summary>1/σ².</summary>
    internal double Precision => Variance == NoPrior ? 0 : 1 / (Variance ?? UsualVariance);
}
