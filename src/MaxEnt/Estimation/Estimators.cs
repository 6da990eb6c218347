namespace MtPrep.MaxEnt;

internal static class Estimators
{
    /// <summary>Improves <paramref name="weights"/> in place, from where they stand.</summary>
    public static FitResult Fit(Likelihood likelihood, double[] weights, FitOptions options)
    {
        var convergence = new Convergence(options, likelihood.Parallelism.CancellationToken);
        switch (options.Estimator)
        {
            case Estimator.Iis:
                ImprovedIterativeScaling.Fit(likelihood, weights, convergence);
                break;
            default:
                Lbfgs.Fit(likelihood, weights, convergence);
                break;
        }

        return convergence.Result;
    }
}
