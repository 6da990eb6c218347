using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// The same loss as <paramref name="general"/>, for two outcomes and one weight a predicate. A row then has one score s, and
/// p(second outcome) = 1 / (1 + exp −s), which takes half the memory and half the exponentials.
/// </summary>
internal sealed class LogisticLikelihood(Likelihood general) : IObjective
{
    private readonly EventSet _events = general.Events;

    /// <summary>N·p̃(x)·p(y|x) − N·p̃(x,y) of each row's second outcome.</summary>
    private readonly double[] _residuals = new double[general.Events.RowCount];

    public static bool Serves(Likelihood general) =>
        general is { Events: { OutcomeCount: 2, Rows.Values: null }, Matrix.IsFull: true };

    public double[] Curvature() => general.Curvature();

    public double Evaluate(double[] weights, double[] gradient)
    {
        double logLikelihood = general.SumOverBlocks((first, end) => ScoreBlock(weights, first, end));
        general.Matrix.SumByPredicate(_residuals, gradient);
        general.AddPenaltyGradient(weights, gradient);
        return general.Penalty(weights) - logLikelihood;
    }

    /// <summary>
    /// Turns the scores of the rows from <paramref name="first"/> into their residuals, and returns their log-likelihood.
    /// ln Z = max(s, 0) + ln(1 + exp −|s|), in which nothing overflows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ToResiduals(EventSet events, int first, Span<double> scores)
    {
        Span<double> terms = stackalloc double[scores.Length];
        for (int i = 0; i < scores.Length; i++)
        {
            terms[i] = -Math.Abs(scores[i]);
        }

        TensorPrimitives.Exp(terms, terms);
        ReadOnlySpan<double> seen = events.ContextWeights.AsSpan(first, scores.Length);
        ReadOnlySpan<float> observed = events.Observed.AsSpan(2 * first, 2 * scores.Length);
        double logLikelihood = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            double seenSecond = observed[(2 * i) + 1];
            double pSecond = 0.5 + Math.CopySign((1 / (1 + terms[i])) - 0.5, scores[i]);
            logLikelihood += (seenSecond * scores[i]) - (seen[i] * double.MaxNative(scores[i], 0));
            scores[i] = (seen[i] * pSecond) - seenSecond;
            terms[i] += 1;
        }

        TensorPrimitives.Log(terms, terms);
        return logLikelihood - Sums.Dot(terms, seen);
    }

    private double ScoreBlock(double[] weights, int first, int end)
    {
        Span<double> scores = _residuals.AsSpan(first..end);
        RowSums.OfEach(_events.Rows, first..end, weights, scores);
        return ToResiduals(_events, first, scores);
    }
}
