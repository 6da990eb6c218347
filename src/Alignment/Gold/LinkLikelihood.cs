using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Rescoring;
using MtPrep.MaxEnt.Estimation;

namespace MtPrep.Alignment.Gold;

/// <summary>
/// −ln p(gold links) under one round of a link model, with a <see cref="LinkPrior"/>. The weights are the rows of a padded
/// matrix of <see cref="LinkFeatures"/>. An event's derivative is (p − outcome) · x for the shared row and for each trait of its
/// two words.
/// </summary>
internal sealed class LinkLikelihood(LinkFeatures features, IReadOnlyList<LinkEvents> pairs, double[] precisions) : IObjective
{
    private readonly Matrix _weights = new();
    private readonly Matrix _gradient = new();

    // For one pair, at [word, template]: the sums of each word's rows, and the derivatives by them.
    private readonly Matrix _source = new();
    private readonly Matrix _target = new();
    private readonly Matrix _sourceGradient = new();
    private readonly Matrix _targetGradient = new();

    private int Width => features.Width;

    public double Evaluate(double[] weights, double[] gradient) => LossAt(weights) + AddPrior(weights, gradient);

    /// <summary>Without the prior.</summary>
    public double LossAt(double[] weights)
    {
        features.Load(weights, _weights);
        _gradient.Reset(features.RowCount, Width);
        return pairs.Sum(Differentiate);
    }

    /// <summary>Σ x² / 10 and the prior's precision, as p(1 − p) is a tenth on average.</summary>
    public double[] Curvature()
    {
        _gradient.Reset(features.RowCount, Width);
        float[] squares = new float[Width];
        foreach (LinkEvents pair in pairs)
        {
            ResetGradients(pair);
            foreach ((int index, LinkEvent candidate) in pair.Events.Index())
            {
                Kernels.Multiply(pair.Values[index], pair.Values[index], squares);
                AddToWords(candidate, 0.1f * candidate.Weight, squares);
            }

            AddToTraits(pair);
        }

        return [.. _gradient.Cells.ToArray().Select((sum, index) => sum + precisions[index])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddPrior(double[] weights, double[] gradient)
    {
        Span<float> ofEvents = _gradient.Cells;
        double loss = 0;
        for (int index = 0; index < weights.Length; index++)
        {
            double slope = weights[index] * precisions[index];
            gradient[index] = ofEvents[index] + slope;
            loss += slope * weights[index];
        }

        return loss / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Differentiate(LinkEvents pair)
    {
        features.SumForSource(_weights, pair.SourceTraits, _source);
        features.SumForTarget(_weights, pair.TargetTraits, _target);
        ResetGradients(pair);
        double loss = 0;
        for (int index = 0; index < pair.Events.Length; index++)
        {
            // −ln σ(z) = ln(1 + eᶻ) − z, and −ln(1 − σ(z)) = ln(1 + eᶻ).
            LinkEvent candidate = pair.Events[index];
            float score = ScoreOf(pair, index);
            float small = MathF.Exp(-Math.Abs(score));
            float p = (score > 0 ? 1 : small) / (1 + small);
            loss += (candidate.Weight * (Math.Max(score, 0) + MathF.Log(1 + small))) - (candidate.Linked * score);
            AddToWords(candidate, (candidate.Weight * p) - candidate.Linked, pair.Values[index]);
        }

        AddToTraits(pair);
        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<int> TraitsAt(int[] traits, int word) => traits.AsSpan(word * WordTraits.Count, WordTraits.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ScoreOf(LinkEvents pair, int index)
    {
        Span<Vector<float>> values = pair.Values[index].Vectors();
        Span<Vector<float>> source = _source[pair.Events[index].Source].Vectors();
        Span<Vector<float>> target = _target[pair.Events[index].Target].Vectors();
        Vector<float> sum = default;
        for (int v = 0; v < values.Length; v++)
        {
            sum += (source[v] + target[v]) * values[v];
        }

        return Vector.Sum(sum);
    }

    private void ResetGradients(LinkEvents pair)
    {
        _sourceGradient.Reset(pair.SourceTraits.Length / WordTraits.Count, Width);
        _targetGradient.Reset(pair.TargetTraits.Length / WordTraits.Count, Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToWords(LinkEvent candidate, float factor, Span<float> values)
    {
        Kernels.Mix(factor, values, 1, _sourceGradient[candidate.Source], _sourceGradient[candidate.Source]);
        Kernels.Mix(factor, values, 1, _targetGradient[candidate.Target], _targetGradient[candidate.Target]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToTraits(LinkEvents pair)
    {
        for (int word = 0; word < _sourceGradient.Rows; word++)
        {
            Kernels.Add(_sourceGradient[word], _gradient[LinkFeatures.SharedRow]);
            AddToRows(LinkFeatures.FirstSourceRow, TraitsAt(pair.SourceTraits, word), _sourceGradient[word]);
        }

        for (int word = 0; word < _targetGradient.Rows; word++)
        {
            AddToRows(features.FirstTargetRow, TraitsAt(pair.TargetTraits, word), _targetGradient[word]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToRows(int firstRow, ReadOnlySpan<int> traits, Span<float> ofWord)
    {
        foreach (int trait in traits)
        {
            if (trait != WordTraits.None)
            {
                Kernels.Add(ofWord, _gradient[firstRow + trait]);
            }
        }
    }
}
