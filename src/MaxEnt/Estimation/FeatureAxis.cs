using MtPrep.MaxEnt.Model;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// The rise in log-likelihood when one feature's weight moves by α and all others stand still (Berger et al. 1996, section 4.3):
/// G(α) = α·N·p̃(f) − Σₓ N·p̃(x)·ln Σᵧ p(y|x)·exp(α f(x,y)), less the change in the prior's penalty. One for each thread.
/// </summary>
internal abstract class FeatureAxis(double precision)
{
    /// <summary>Without a prior, a feature that always or never holds wants an infinite weight.</summary>
    public const double MaxAlpha = 20;

    private const int MaxIterations = 50;

    /// <summary>The search for α ends when a step changes no score by this much.</summary>
    private const double LeastStep = 1e-3;

    /// <summary>Keeps a step finite when there is neither curvature nor a prior.</summary>
    private const double LeastCurvature = 1e-12;

    private double _observed;
    private double _valueRange;
    private double _weight;

    public void Load(Feature feature, double weight)
    {
        (_observed, _valueRange) = Gather(feature);
        _weight = weight;
    }

    /// <summary>The approximate gain, max G(α), in nats over all events, and the α that reaches it.</summary>
    public (double Gain, double Alpha) Maximize()
    {
        double alpha = 0;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            double before = alpha;
            alpha = Improve(alpha);
            if (Math.Abs(alpha - before) * _valueRange < LeastStep)
            {
                break;
            }
        }

        return (Gain(alpha), alpha);
    }

    /// <summary>
    /// One Newton step in exp(rα): α + (1/r)·ln(1 − G′/(r·G″)), where r has the sign of G′. The size of r is the range of the
    /// feature's values, which bounds |G‴/G″|, so the step never overshoots.
    /// </summary>
    public double Improve(double alpha)
    {
        (double mean, double variance) = Moments(alpha);
        double slope = _observed - mean - ((_weight + alpha) * precision); // G′
        double curvature = -variance - precision - LeastCurvature; // G″
        double r = slope > 0 ? _valueRange : -_valueRange;
        double step = Math.Log(1 - (r * slope / curvature)) / r;
        double limit = MaxAlpha / _valueRange;
        return Math.Clamp(alpha + step, -limit, limit);
    }

    public double Gain(double alpha) => (alpha * _observed) - LogNorms(alpha) - (precision * alpha * (_weight + (alpha / 2)));

    /// <summary>Copies what the other two methods read. Returns N·p̃(f), and the range of the feature's values.</summary>
    protected abstract (double Observed, double ValueRange) Gather(Feature feature);

    /// <summary>The feature's mean and variance in each context after the move, summed with weights N·p̃(x).</summary>
    protected abstract (double Mean, double Variance) Moments(double alpha);

    /// <summary>Σₓ N·p̃(x)·ln Σᵧ p(y|x)·exp(α f(x,y)).</summary>
    protected abstract double LogNorms(double alpha);
}
