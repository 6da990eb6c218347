using System.Numerics;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using static MtPrep.MaxEnt.Model.PairedWeights;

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
internal sealed class CutCostModel(ContextModel rift, ContextModel dependence, CostWeights weights)
{
    private const int MostOnStack = 256;

    private readonly PairedWeights _logOdds = new(rift.Model, dependence.Model);
    private readonly Pool<FeatureExtractor> _extractors = new(() => new FeatureExtractor(rift.Templates, rift.Attributes));

    /// <summary>p(the words on the two sides of a gap need each other), as <see cref="GapDependence"/> measures that.</summary>
    public ContextModel Dependence => dependence;

    public CostWeights Weights => weights;

    /// <summary>Each gap's weights are fetched while the next gap's predicates are found.</summary>
    public GapProbabilities Predict(Passage passage)
    {
        using Pool<FeatureExtractor>.Loan extractor = _extractors.Borrow();
        var gaps = new GapProbabilities(new float[passage.Length], new float[passage.Length]);
        int most = extractor.Item.MaxKeys;
        Span<Lookup> room = most <= MostOnStack ? stackalloc Lookup[2 * most] : new Lookup[2 * most];
        scoped Span<Lookup> waiting = [];
        extractor.Item.Expect(passage);
        for (int gap = 0; gap < passage.Length; gap++)
        {
            ReadOnlySpan<ulong> keys = gap + 1 < passage.Length ? extractor.Item.Extract(passage, Focus.GapBefore(gap + 1)) : [];
            Span<Lookup> next = room.Slice(gap % 2 * most, keys.Length);
            _logOdds.Expect(keys, next);
            if (gap > 0)
            {
                Vector2 logOdds = _logOdds.Add(_logOdds.Bias, waiting);
                (gaps.Rift[gap], gaps.Dependent[gap]) = (Logistic(logOdds.X), Logistic(logOdds.Y));
            }

            waiting = next;
        }

        return gaps;
    }

    public double CostAt(GapProbabilities gaps, int gap)
    {
        double crossed = 1 - gaps.Rift[gap];
        return Weights.Cut + (Weights.Crossing * crossed * crossed) + (Weights.Dependence * gaps.Dependent[gap]);
    }

    private static float Logistic(float logOdds) => 1 / (1 + MathF.Exp(-logOdds));
}
