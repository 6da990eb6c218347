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
    /// <summary>So many predicates wait for the memory together.</summary>
    private const int Batch = 32;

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
        Span<(int Predicate, float Value)> room = stackalloc (int, float)[Batch];
        for (int first = 0; first < predicates.Length; first += Batch)
        {
            Range batch = first..Math.Min(first + Batch, predicates.Length);
            foreach ((int predicate, float value) in FindKnown(predicates[batch], values.IsEmpty ? [] : values[batch], room))
            {
                AddFeatures(predicate, value, scores);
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

    /// <summary>The predicates that the model has, whose features it starts to fetch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<(int, float)> FindKnown(ReadOnlySpan<ulong> predicates, ReadOnlySpan<float> values, Span<(int, float)> room)
    {
        _predicates.Expect(predicates);
        int count = 0;
        for (int i = 0; i < predicates.Length; i++)
        {
            // Each is written, and an unknown one is then overwritten, which spares a branch.
            int predicate = _predicates.Find(predicates[i]);
            room[count] = (predicate, values.IsEmpty ? 1 : values[i]);
            count += predicate >= 0 ? 1 : 0;
        }

        foreach ((int predicate, _) in room[..count])
        {
            int first = features.Starts[predicate];
            Prefetch.Of(in Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(features.Columns), first));
            Prefetch.Of(in Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(weights), first));
        }

        return room[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddFeatures(int predicate, float value, Span<float> scores)
    {
        int first = features.Starts[predicate];
        int end = features.Starts[predicate + 1];
        bool hasEveryOutcome = end - first == scores.Length;
        if (hasEveryOutcome)
        {
            Sums.AddScaled(weights.AsSpan(first, scores.Length), value, scores);
            return;
        }

        for (int feature = first; feature < end; feature++)
        {
            scores[features.Columns[feature]] += value * weights[feature];
        }
    }
}
