using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Segmentation;

/// <summary>
/// For each gap of a sentence, the one before token g at element g: p(rift), and p(dependent) if that is modelled.
/// </summary>
internal sealed record GapProbabilities(float[] Rift, float[] Dependent);

/// <summary>
/// cost = Cut + Crossing · (1 − p(rift))² + Dependence · p(dependent), in about words of the translation spoilt.
/// </summary>
internal readonly record struct CostWeights(double Cut, double Crossing, double Dependence)
{
    /// <summary>
    /// The crossing term is convex because a translator moves words across a gap only where that is the likelier order. Where it
    /// would not have, a cut takes nothing from it. The more gaps of a corpus are crossed, the more even its best cuts cost.
    /// </summary>
    public static CostWeights For(double crossedShare) =>
        new(Cut: -2.2 + (5 * crossedShare), Crossing: 4.2, Dependence: GapDependence.Range);
}

/// <summary>
/// What a cut costs a translator. Its two models read the same templates, so one lookup of a predicate serves both.
/// </summary>
internal sealed class CutCostModel
{
    private const int RiftColumn = 0;
    private const int DependentColumn = 1;

    /// <summary>Its two scores are the log odds of the two models.</summary>
    private readonly MaxEntModel _logOdds;

    private readonly Pool<FeatureExtractor> _extractors;

    public CutCostModel(ContextModel rift, ContextModel dependence, CostWeights weights)
    {
        Dependence = dependence;
        Weights = weights;
        _logOdds = Combine(rift.Model, dependence.Model);
        _extractors = new Pool<FeatureExtractor>(() => new FeatureExtractor(rift.Templates, rift.Attributes));
    }

    /// <summary>p(the words on the two sides of a gap need each other), as <see cref="GapDependence"/> measures that.</summary>
    public ContextModel Dependence { get; }

    public CostWeights Weights { get; }

    public GapProbabilities Predict(Passage passage)
    {
        using Pool<FeatureExtractor>.Loan extractor = _extractors.Borrow();
        var gaps = new GapProbabilities(new float[passage.Length], new float[passage.Length]);
        Span<float> bias = [0, 0];
        Span<float> logOdds = [0, 0];
        _logOdds.AddScores([Keys.Bias], bias);
        for (int gap = 1; gap < passage.Length; gap++)
        {
            bias.CopyTo(logOdds);
            _logOdds.AddScores(extractor.Item.Extract(passage, Focus.GapBefore(gap)), logOdds);
            gaps.Rift[gap] = Logistic(logOdds[RiftColumn]);
            gaps.Dependent[gap] = Logistic(logOdds[DependentColumn]);
        }

        return gaps;
    }

    public double CostAt(GapProbabilities gaps, int gap)
    {
        double crossed = 1 - gaps.Rift[gap];
        return Weights.Cut + (Weights.Crossing * crossed * crossed) + (Weights.Dependence * gaps.Dependent[gap]);
    }

    private static float Logistic(float logOdds) => 1 / (1 + MathF.Exp(-logOdds));

    private static MaxEntModel Combine(MaxEntModel rift, MaxEntModel dependence)
    {
        ulong[] keys = [.. rift.PredicateKeys.Union(dependence.PredicateKeys)];
        int[] starts = [.. Enumerable.Range(0, keys.Length + 1).Select(predicate => 2 * predicate)];
        int[] columns = new int[2 * keys.Length];
        float[] weights = new float[2 * keys.Length];
        for (int predicate = 0; predicate < keys.Length; predicate++)
        {
            ulong key = keys[predicate];
            columns[(2 * predicate) + DependentColumn] = DependentColumn;
            weights[(2 * predicate) + RiftColumn] = rift.WeightOf(key, 1) - rift.WeightOf(key, 0);
            weights[(2 * predicate) + DependentColumn] = dependence.WeightOf(key, 1) - dependence.WeightOf(key, 0);
        }

        return new MaxEntModel(["rift", "dependent"], keys, new SparseRows(starts, columns), weights);
    }
}
