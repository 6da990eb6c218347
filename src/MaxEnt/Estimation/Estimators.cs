using MtPrep.MaxEnt.Events;

namespace MtPrep.MaxEnt.Estimation;

internal static class Estimators
{
    /// <summary>Improves <paramref name="weights"/> in place, from where they stand.</summary>
    /// <exception cref="LearningException">The estimator cannot serve this problem.</exception>
    public static FitResult Fit(Likelihood likelihood, double[] weights, FitOptions options, double l1 = 0)
    {
        if (l1 > 0 && options.Estimator != Estimator.Lbfgs)
        {
            throw new LearningException("an L1 penalty needs the lbfgs estimator, which then runs as OWL-QN.");
        }

        var convergence = new Convergence(options, likelihood.Parallelism.CancellationToken);
        switch (options.Estimator)
        {
            case Estimator.Lbfgs:
                IObjective loss = LogisticLikelihood.Serves(likelihood) ? new LogisticLikelihood(likelihood) : likelihood;
                new Lbfgs(loss, weights, l1, convergence, likelihood.Vectors).Fit();
                break;
            case Estimator.Iis:
                ImprovedIterativeScaling.Fit(likelihood, weights, convergence);
                break;
            case Estimator.Gis:
                GeneralizedIterativeScaling.Fit(likelihood, weights, convergence);
                break;
            case Estimator.Coordinate:
                CoordinateAscent.Fit(likelihood, weights, convergence);
                break;
            default:
                new ConjugateGradient(likelihood, weights, convergence).Fit(options.Estimator);
                break;
        }

        return convergence.Result;
    }
}
