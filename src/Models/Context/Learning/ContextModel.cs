using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>
/// p(outcome | a place in a sentence): a grown model with the templates that it reads. Every kind of model is made of
/// these. <paramref name="Names"/> has the name of each predicate that growth tried.
/// </summary>
internal sealed record ContextModel(
    TemplateSet Templates,
    WordAttributes Attributes,
    MaxEntModel Model,
    PredicateNames Names,
    GrowthHistory History
)
{
    private readonly Pool<FeatureExtractor> _extractors = new(() => new FeatureExtractor(Templates, Attributes));

    public int FeatureCount => Model.Weights.Length;

    public double HeldOutBits => History.Steps[History.BestStep].HeldOutBits;

    public void Predict(Passage passage, Focus focus, Span<float> probabilities)
    {
        using Pool<FeatureExtractor>.Loan extractor = _extractors.Borrow();
        Model.Predict(extractor.Item.ExtractAlone(passage, focus), probabilities);
    }

    /// <summary>The probability of the second of two outcomes.</summary>
    public float PredictYes(Passage passage, Focus focus)
    {
        Span<float> probabilities = stackalloc float[2];
        Predict(passage, focus, probabilities);
        return probabilities[1];
    }

    /// <summary>Element g is <see cref="PredictYes"/> for the gap before token g. Element 0 is 0.</summary>
    public float[] PredictYesAtGaps(Passage passage)
    {
        using Pool<FeatureExtractor>.Loan extractor = _extractors.Borrow();
        Span<float> probabilities = stackalloc float[2];
        float[] byGap = new float[passage.Length];
        for (int gap = 1; gap < byGap.Length; gap++)
        {
            Model.Predict(extractor.Item.Extract(passage, Focus.GapBefore(gap)), probabilities);
            byGap[gap] = probabilities[1];
        }

        return byGap;
    }

    /// <summary>The features of one outcome that hold at a place, by name.</summary>
    public IEnumerable<(string Predicate, float Weight)> WeightsAt(Passage passage, Focus focus, int outcome)
    {
        using Pool<FeatureExtractor>.Loan extractor = _extractors.Borrow();
        ulong[] keys = [Keys.Bias, .. extractor.Item.Extract(passage, focus)];
        return keys.Where(key => Model.WeightOf(key, outcome) != 0).Select(key => (Names[key], Model.WeightOf(key, outcome)));
    }
}
