using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Core.Buffers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Numerics;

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
        List<ulong> keptKeys = [];
        List<int> starts = [0];
        List<int> keptOutcomes = [];
        List<float> keptWeights = [];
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
        float top = Sums.Top<float>(scores);
        float total = 0;
        foreach (ref float score in scores)
        {
            score = MathF.Exp(score - top);
            total += score;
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
        Expect(predicates);
        for (int i = 0; i < predicates.Length; i++)
        {
            int predicate = _predicates.Find(predicates[i]);
            if (predicate < 0)
            {
                continue;
            }

            float value = values.IsEmpty ? 1 : values[i];
            int first = starts[predicate];
            int end = starts[predicate + 1];
            bool hasEveryOutcome = end - first == scores.Length;
            if (hasEveryOutcome)
            {
                Sums.AddScaled(weights.AsSpan(first, scores.Length), value, scores);
                continue;
            }

            for (int feature = first; feature < end; feature++)
            {
                scores[outcomeOf[feature]] += value * weights[feature];
            }
        }
    }

    /// <summary>The weight of one feature, or 0 if the model lacks it.</summary>
    public float WeightOf(ulong key, int outcome)
    {
        int predicate = _predicates.Find(key);
        if (predicate < 0)
        {
            return 0;
        }

        int index = features[predicate].IndexOf(outcome);
        return index < 0 ? 0 : weights[features.Starts[predicate] + index];
    }

    /// <summary>Starts to fetch the predicates' slots, and then their features. An unknown one fetches the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Expect(ReadOnlySpan<ulong> predicates)
    {
        _predicates.Expect(predicates);
        foreach (ulong key in predicates)
        {
            int first = features.Starts[Math.Max(_predicates.Find(key), 0)];
            Prefetch.Of(in Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(features.Columns), first));
            Prefetch.Of(in Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(weights), first));
        }
    }
}
