using System.Collections;
using System.Runtime.InteropServices;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Growth;

/// <summary>The features chosen so far, their weights, and the probabilities that they give the training events.</summary>
internal sealed class GrowingModel(EventSet events, GrowthOptions options, ParallelOptions parallelism)
{
    private readonly BitArray _chosen = new(checked(events.PredicateCount * events.OutcomeCount));
    private MomentTable? _moments;

    public EventSet Events => events;

    public FitOptions Options => options;

    public ParallelOptions Parallelism => parallelism;

    /// <summary>The outcomes that can have features.</summary>
    public int[] Outcomes { get; } = [.. FeatureSet.Outcomes(events)];

    public List<Feature> Features { get; } = [];

    public List<double> Weights { get; } = [];

    public IProbabilities Probabilities { get; } = NewProbabilities(events, options);

    /// <summary>For the thread that changes the weights.</summary>
    public FeatureAxis Axis => field ??= Probabilities.NewAxis(options.Precision);

    /// <summary>The paper's methods compare gains that differ in their last digits, so they get doubles.</summary>
    public static IProbabilities NewProbabilities(EventSet events, GrowthOptions options) =>
        options.Growth == GrowthMethod.Lazy && RowProbabilities.CanServe(events, options.Precision)
            ? new RowProbabilities(events)
            : new CellProbabilities(events, [], []);

    public bool Has(Feature feature) => _chosen[IndexOf(feature)];

    /// <summary>Those of the <see cref="Outcomes"/>, under the weights as they stand.</summary>
    public MomentTable CellMoments()
    {
        Probabilities.Fill(_moments ??= new MomentTable(events.RowCount, Outcomes));
        return _moments;
    }

    /// <summary>Fits these features with the estimator, from these weights, over only the predicates that they use.</summary>
    public (double[] Weights, double Loss) Fit(IReadOnlyList<Feature> features, IReadOnlyList<double> start)
    {
        (int[] order, ulong[] keys, SparseRows set) = Compact(features);
        double[] weights = [.. order.Select(i => start[i])];
        FitResult result = IndexedLogisticLikelihood.Serves(events, options)
            ? FitOnIndex([.. order.Select(i => features[i].Predicate)], weights)
            : Estimators.Fit(new Likelihood(events.Over(keys), set, options.Precision, parallelism), weights, options);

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
        CoordinateAscent.Sweep(Probabilities, CollectionsMarshal.AsSpan(Features), CollectionsMarshal.AsSpan(Weights), Axis);
        return Probabilities.Normalize();
    }

    private FitResult FitOnIndex(int[] predicates, double[] weights)
    {
        var loss = new IndexedLogisticLikelihood(events, predicates, options.Precision, parallelism);
        var convergence = new Convergence(options, parallelism.CancellationToken);
        new Lbfgs(loss, weights, l1: 0, convergence, loss.Vectors).Fit();
        return convergence.Result;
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
