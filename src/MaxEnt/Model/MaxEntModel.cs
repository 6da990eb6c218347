using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;

namespace MtPrep.MaxEnt.Model;

/// <summary>
/// p(y|x) = exp(Σᵢ λᵢ fᵢ(x,y)) / Z(x) (Berger, Della Pietra and Della Pietra 1996). Safe to share between threads.
/// </summary>
internal sealed class MaxEntModel(IReadOnlyList<string> outcomes, ulong[] keys, SparseRows features, float[] weights)
{
    private readonly KeyIndex _predicates = new(keys);

    public IReadOnlyList<string> Outcomes => outcomes;

    /// <summary>The key of each predicate.</summary>
    public ulong[] PredicateKeys => keys;

    public SparseRows Features => features;

    /// <summary>λ, by feature.</summary>
    public float[] Weights => weights;

    /// <summary>A model of the features whose weight is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MaxEntModel From(IReadOnlyList<string> outcomes, ulong[] keys, SparseRows features, double[] weights)
    {
        (List<ulong> keptKeys, List<int> starts, List<int> keptOutcomes, List<float> keptWeights) = ([], [0], [], []);
        for (int predicate = 0; predicate < features.Count; predicate++)
        {
            for (int feature = features.Starts[predicate]; feature < features.Starts[predicate + 1]; feature++)
            {
                if (weights[feature] != 0)
                {
                    keptOutcomes.Add(features.Columns[feature]);
                    keptWeights.Add((float)weights[feature]);
                }
            }

            if (keptOutcomes.Count > starts[^1])
            {
                keptKeys.Add(keys[predicate]);
                starts.Add(keptOutcomes.Count);
            }
        }

        return new MaxEntModel(outcomes, [.. keptKeys], new SparseRows([.. starts], [.. keptOutcomes]), [.. keptWeights]);
    }

    /// <summary>Turns scores into probabilities, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Softmax(Span<float> scores)
    {
        (float top, float total) = (Sums.Top<float>(scores), 0);
        foreach (ref float score in scores)
        {
            total += score = MathF.Exp(score - top);
        }

        foreach (ref float score in scores)
        {
            score /= total;
        }
    }

    /// <summary>Writes p(y|x) for each outcome, where x has these predicates.</summary>
    public void Predict(ReadOnlySpan<ulong> predicates, Span<float> probabilities, ReadOnlySpan<float> values = default)
    {
        probabilities.Clear();
        AddScores([Keys.Bias], probabilities);
        AddScores(predicates, probabilities, values);
        Softmax(probabilities);
    }

    /// <summary>Adds Σᵢ λᵢ fᵢ(x,y) over these predicates to the score of each outcome.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddScores(ReadOnlySpan<ulong> predicates, Span<float> scores, ReadOnlySpan<float> values = default)
    {
        (int[] starts, int[] outcomeOf, _) = features;
        for (int i = 0; i < predicates.Length; i++)
        {
            if (_predicates.Find(predicates[i]) is >= 0 and int predicate)
            {
                float value = values.IsEmpty ? 1 : values[i];
                if (starts[predicate + 1] - starts[predicate] == scores.Length)
                {
                    Sums.AddScaled(weights.AsSpan(starts[predicate], scores.Length), value, scores);
                    continue;
                }

                for (int feature = starts[predicate], end = starts[predicate + 1]; feature < end; feature++)
                {
                    scores[outcomeOf[feature]] += value * weights[feature];
                }
            }
        }
    }

    /// <summary>The weight of one feature, or 0 if the model lacks it.</summary>
    public float WeightOf(ulong key, int outcome) =>
        _predicates.Find(key) is >= 0 and int predicate && features[predicate].IndexOf(outcome) is >= 0 and int index
            ? weights[features.Starts[predicate] + index]
            : 0;
}
