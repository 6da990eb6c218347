using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Growth;

/// <summary>The features chosen so far, their weights, and the probabilities that they give the training events.</summary>
internal sealed class GrowingModel(EventSet events, FitOptions options, ParallelOptions parallelism)
{
    private readonly BitArray _chosen = new(checked(events.PredicateCount * events.OutcomeCount));
    private readonly FeatureAxis _axis = new(options.Precision);
    private float[]? _moments;

    public EventSet Events => events;

    public FitOptions Options => options;

    public ParallelOptions Parallelism => parallelism;

    /// <summary>The outcomes that can have features.</summary>
    public int[] Outcomes { get; } = [.. FeatureSet.Outcomes(events)];

    public List<Feature> Features { get; } = [];

    public List<double> Weights { get; } = [];

    public CellProbabilities Probabilities { get; } = new(events, [], []);

    public bool Has(Feature feature) => _chosen[IndexOf(feature)];

    /// <summary>
    /// For each row and each of <see cref="Outcomes"/>, what the cell adds to a feature's G′(0) and to its −G″(0). The
    /// probabilities must be normalised.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] CellMoments()
    {
        _moments ??= new float[2 * events.Rows.Count * Outcomes.Length];
        float[] moments = _moments;
        int at = 0;
        for (int row = 0; row < events.Rows.Count; row++)
        {
            double weight = events.ContextWeights[events.ContextOfRow[row]];
            foreach (int outcome in Outcomes)
            {
                int cell = (row * events.OutcomeCount) + outcome;
                double p = Probabilities.Mass[cell];
                moments[at++] = (float)(events.Observed[cell] - (weight * p));
                moments[at++] = (float)(weight * p * (1 - p));
            }
        }

        return moments;
    }

    /// <summary>Fits these features with the estimator, from these weights, over only the predicates that they use.</summary>
    public (double[] Weights, double Loss) Fit(IReadOnlyList<Feature> features, IReadOnlyList<double> start)
    {
        (int[] order, ulong[] keys, SparseRows set) = Compact(features);
        double[] weights = [.. order.Select(i => start[i])];
        var likelihood = new Likelihood(events.Over(keys), set, options.Precision, parallelism);
        FitResult result = Estimators.Fit(likelihood, weights, options);

        // Back from the order of the set to that of the list.
        Array.Sort(keys: order, items: weights);
        return (weights, result.Loss);
    }

    /// <summary>A model of the features that were chosen first, one for each of <paramref name="weights"/>.</summary>
    public MaxEntModel ToModel(IReadOnlyList<string> outcomes, IReadOnlyList<double> weights)
    {
        (int[] order, ulong[] keys, SparseRows set) = Compact(Features[..weights.Count]);
        return MaxEntModel.From(outcomes, keys, set, [.. order.Select(i => weights[i])]);
    }

    public void Add(Feature feature, double weight)
    {
        _chosen[IndexOf(feature)] = true;
        Features.Add(feature);
        Weights.Add(weight);
        Probabilities.Shift(feature, weight);
    }

    /// <summary>Fits all weights to convergence and returns the log-likelihood.</summary>
    public double Refit()
    {
        double[] fitted = Fit(Features, Weights).Weights;
        Weights.Clear();
        Weights.AddRange(fitted);
        return Probabilities.Reset(Features, Weights);
    }

    /// <summary>
    /// Moves each weight one Newton step, far more cheaply than <see cref="Refit"/>, and returns the log-likelihood.
    /// </summary>
    public double Adjust()
    {
        CoordinateAscent.Sweep(Probabilities, CollectionsMarshal.AsSpan(Features), CollectionsMarshal.AsSpan(Weights), _axis);
        return Probabilities.Normalize();
    }

    private int IndexOf(Feature feature) => (feature.Predicate * events.OutcomeCount) + feature.Outcome;

    /// <summary>The features as a set over their own predicates, and the index that each had in the list.</summary>
    private (int[] Order, ulong[] Keys, SparseRows Set) Compact(IReadOnlyList<Feature> features)
    {
        int[] order = [.. Enumerable.Range(0, features.Count).OrderBy(i => IndexOf(features[i]))];
        var used = new KeyIndex();
        Feature Renumber(Feature feature) => feature with { Predicate = used.Add(events.Keys[feature.Predicate]) };
        Feature[] renumbered = [.. order.Select(i => Renumber(features[i]))];
        return (order, [.. used.Keys], FeatureSet.Of(renumbered, used.Count));
    }
}
