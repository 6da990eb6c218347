using System.Globalization;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>How a fit ended. A pass reads every event once.</summary>
internal sealed record FitResult(double Loss, int Iterations, int Passes, string Reason);

/// <summary>The stopping rule that all estimators share.</summary>
internal sealed class Convergence(FitOptions options, CancellationToken cancellation)
{
    /// <summary>One short step says little, so progress is judged over this many.</summary>
    private const int Window = 2;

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

        // The other estimators creep, so a small step does not mean that they are close; and a small problem can afford precision.
        double tolerance = options.Tolerance ?? (options.Estimator == Estimator.Lbfgs && loss > 5000 ? 3e-4 : 1e-6);
        if (_losses.Count > Window && _losses[^(Window + 1)] - loss <= tolerance * Math.Max(Math.Abs(loss), 1))
        {
            Stop(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"converged: the loss fell by less than {tolerance:g} of itself in {Window} iterations"
                )
            );
        }
        else if (_losses.Count > options.MaxIterations)
        {
            Stop($"reached the limit of {options.MaxIterations} iterations before converging");
        }

        return _reason == "";
    }

    public void Stop(string reason) => _reason = reason;
}
