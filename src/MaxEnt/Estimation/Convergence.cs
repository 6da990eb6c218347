using System.Globalization;
using MtPrep.MaxEnt.Events;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>How a fit ended. A pass reads every event once.</summary>
internal sealed record FitResult(double Loss, int Iterations, int Passes, string Reason);

/// <summary>The stopping rule that all estimators share.</summary>
internal sealed class Convergence(FitOptions options, CancellationToken cancellation)
{
    /// <summary>One short step says little, so progress is judged over this many.</summary>
    private const int Window = 2;

    private const double LooseTolerance = 3e-4;
    private const double TightTolerance = 1e-6;

    /// <summary>The loss, in nats, above which a problem counts as large.</summary>
    private const double LargeLoss = 5000;

    private readonly List<double> _losses = [];
    private string _reason = "";

    public int Passes { get; set; }

    public FitResult Result => new(_losses[^1], _losses.Count - 1, Passes, _reason);

    /// <summary>Records the loss at the start, or after an iteration, and says whether to go on.</summary>
    public bool Continues(double loss)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!double.IsFinite(loss))
        {
            throw new LearningException("the loss is no longer finite. Scale the feature values down.");
        }

        _losses.Add(loss);
        double tolerance = options.Tolerance ?? DefaultTolerance(loss);
        double recentFall = _losses.Count > Window ? _losses[^(Window + 1)] - loss : double.PositiveInfinity;
        if (recentFall <= tolerance * Math.Max(Math.Abs(loss), 1))
        {
            string share = tolerance.ToString("g", CultureInfo.InvariantCulture);
            Stop($"converged: the loss fell by less than {share} of itself in {Window} iterations");
        }
        else if (_losses.Count > options.MaxIterations)
        {
            Stop($"reached the limit of {options.MaxIterations} iterations before converging");
        }

        return _reason == "";
    }

    public void Stop(string reason) => _reason = reason;

    /// <summary>
    /// The other estimators creep, so a small step does not mean that they are close; and a small problem can afford precision.
    /// </summary>
    private double DefaultTolerance(double loss) =>
        options.Estimator == Estimator.Lbfgs && loss > LargeLoss ? LooseTolerance : TightTolerance;
}
