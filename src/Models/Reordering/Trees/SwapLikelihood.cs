using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Streaming;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>A source sentence, where its words went, and a hash of its pair.</summary>
internal sealed record PlacedSentence(Passage Passage, TargetPlaces Places, uint Hash);

/// <summary>
/// The likelihood of <see cref="SwapOdds"/>, and its gradient. An event is two linked words, and those that went to one place
/// keep their order. With e = outcome − p(swap), the derivative is e for the pair's score, e times a gap's share of its sum for
/// μ, and minus that for ν.
/// </summary>
internal sealed class SwapLikelihood(TreeFeatures features)
{
    /// <summary>
    /// A pair is sampled at this rate over the sentence's length and the root of its distance. Far pairs say much the same as
    /// each other, and a long sentence would otherwise count as dozens of short ones.
    /// </summary>
    private const double SamplingScale = 36;

    private const int ShortSentence = 12;
    private const double LeastProbability = 1e-12;

    private readonly SwapOdds _odds = new(features);
    private readonly List<(int Left, int Right)> _pairs = [];
    private ulong[] _keys = [];

    /// <summary>Each visit to a sentence samples other pairs.</summary>
    private ulong _visits;

    public Loss Measure(PlacedSentence sentence, HashedWeights weights)
    {
        Load(sentence, weights, seed: sentence.Hash);
        double nats = 0;
        foreach ((int index, (int left, int right)) in _pairs.Index())
        {
            nats += Nats(_odds.Probability(left, right, KeysOf(index)), sentence.Places.AreSwapped(left, right));
        }

        return new Loss(nats, _pairs.Count);
    }

    public Loss Learn(PlacedSentence sentence, OnlineLearner learner) => Differentiate(sentence, learner.Weights, learner.Learn);

    /// <summary>Hands over each pair's gradient at once, and then those of the gaps, for the whole sentence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Loss Differentiate(PlacedSentence sentence, HashedWeights weights, GradientSink learn)
    {
        Load(sentence, weights, seed: Keys.Combine(sentence.Hash, ++_visits));

        // A pair adds e / Σ to each gap that it spans. Only the changes from one gap to the next are noted.
        var changes = new (double Inverted, double Straight)[sentence.Passage.Length + 1];
        double nats = 0;
        for (int index = 0; index < _pairs.Count; index++)
        {
            (int left, int right) = _pairs[index];
            bool swapped = sentence.Places.AreSwapped(left, right);
            double p = _odds.Probability(left, right, KeysOf(index));
            double error = (swapped ? 1 : 0) - p;
            nats += Nats(p, swapped);
            learn(KeysOf(index), (float)error, flip: 0);

            SplitMass between = _odds.Between(left, right);
            changes[left + 1].Inverted += error / between.Inverted;
            changes[right + 1].Inverted -= error / between.Inverted;
            changes[left + 1].Straight += error / between.Straight;
            changes[right + 1].Straight -= error / between.Straight;
        }

        (double Inverted, double Straight) sums = (0, 0);
        for (int gap = 1; gap < sentence.Passage.Length; gap++)
        {
            sums = (sums.Inverted + changes[gap].Inverted, sums.Straight + changes[gap].Straight);
            SplitMass own = _odds.Between(gap - 1, gap);
            learn(_odds.SplitKeys(gap), (float)(sums.Inverted * own.Inverted), flip: 0);
            learn(_odds.SplitKeys(gap), (float)(-sums.Straight * own.Straight), SwapOdds.Straight);
        }

        return new Loss(nats, _pairs.Count);
    }

    private static double Nats(double p, bool swapped) => -Math.Log(Math.Max(swapped ? p : 1 - p, LeastProbability));

    private Span<ulong> KeysOf(int pair) => _keys.AsSpan(pair * features.KeysOfPair, features.KeysOfPair);

    private void Load(PlacedSentence sentence, HashedWeights weights, ulong seed)
    {
        _odds.Load(sentence.Passage, weights);
        Sample(sentence, seed);
        if (_keys.Length < _pairs.Count * features.KeysOfPair)
        {
            _keys = new ulong[2 * _pairs.Count * features.KeysOfPair];
        }

        for (int index = 0; index < _pairs.Count; index++)
        {
            features.OfPair(_pairs[index].Left, _pairs[index].Right, KeysOf(index));
            weights.Request(KeysOf(index));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(PlacedSentence sentence, ulong seed)
    {
        _pairs.Clear();
        int length = sentence.Passage.Length;
        double reach = Math.ScaleB(SamplingScale / Math.Max(length, ShortSentence), 32);
        for (int left = 0; left < length; left++)
        {
            int end = sentence.Places.IsLinked(left) ? Math.Min(length, left + MovableRuns.MostWords) : 0;
            for (int right = left + 1; right < end; right++)
            {
                long draw = (uint)Keys.Combine(Keys.Combine(seed, (ulong)left), (ulong)right);
                if (draw * Math.Sqrt(right - left) < reach && sentence.Places.IsLinked(right))
                {
                    _pairs.Add((left, right));
                }
            }
        }
    }
}
