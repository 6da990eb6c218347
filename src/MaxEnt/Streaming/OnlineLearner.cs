using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Growth;

namespace MtPrep.MaxEnt.Streaming;

/// <summary>
/// Takes the derivative of the log-likelihood by the sum of some keys' weights, after flipping these bits of each.
/// </summary>
internal delegate void GradientSink(ReadOnlySpan<ulong> keys, float gradient, ulong flip);

/// <summary>
/// Chooses features and fits their weights in one stream of gradients. A candidate sums its gradients, G, and their squares, H.
/// It becomes a feature once it has been seen in two items and its gain, about G² / 2(H + 1/σ²) nats, reaches the least. A
/// feature then follows AdaGrad: λ += rate · g / √(H + 1/σ²). A new candidate takes the lane of the one with the least H.
/// </summary>
internal sealed class OnlineLearner(GrowthOptions options, long likelyFeatures)
{
    private const float Rate = 0.055f;

    /// <summary>A smaller gradient would cost time and teach next to nothing.</summary>
    private const float LeastGradient = 0.01f;

    private const int Lanes = HashedWeights.Lanes;

    /// <summary>In place of the item in which a candidate was first seen.</summary>
    private const ushort IsFeature = ushort.MaxValue;

    /// <summary>Keeps the first step finite where there is no prior.</summary>
    private const float LeastPrecision = 1e-3f;

    private readonly int _maxFeatures = options.MaxFeatures;
    private readonly float _leastGain = (float)options.MinGain;
    private readonly float _precision = Math.Max((float)options.Precision, LeastPrecision);
    private ushort _item;

    /// <summary>There is a bucket for each likely feature, which leaves room for the candidates.</summary>
    public HashedWeights Weights { get; } = new(BucketBitsFor(options, likelyFeatures), withNotes: true);

    public int FeatureCount { get; private set; }

    /// <summary>The weights, the evidence, and two packed copies of the features.</summary>
    public static long BytesFor(GrowthOptions options, long likelyFeatures) => 96L << BucketBitsFor(options, likelyFeatures);

    /// <summary>Names the item that the next gradients come from. The events of one item are not independent evidence.</summary>
    public void Begin(int item) => _item = (ushort)(item % IsFeature);

    /// <summary>A <see cref="GradientSink"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(ReadOnlySpan<ulong> keys, float gradient, ulong flip = 0)
    {
        foreach (ulong unflipped in Math.Abs(gradient) < LeastGradient ? [] : keys)
        {
            ulong key = unflipped ^ flip;
            int bucket = Weights.BucketOf(key);
            int lane = Weights.LaneOf(bucket, key);
            if (lane >= Lanes)
            {
                AddCandidate(bucket, key, gradient);
                continue;
            }

            ref Evidence evidence = ref Weights.NotesAt<Evidence>(bucket)[lane];
            evidence.Squares += gradient * gradient;
            if (evidence.FirstItem == IsFeature || TryAdmit(ref evidence, gradient))
            {
                Weights.WeightAt(bucket, lane) += Rate * gradient / MathF.Sqrt(evidence.Squares + _precision);
            }
        }
    }

    private static int BucketBitsFor(GrowthOptions options, long likelyFeatures)
    {
        ulong buckets = BitOperations.RoundUpToPowerOf2((ulong)Math.Min(options.MaxFeatures, likelyFeatures));
        return Math.Clamp(BitOperations.Log2(buckets), HashedWeights.LeastBucketBits, HashedWeights.MostBucketBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdmit(ref Evidence candidate, float gradient)
    {
        float sum = candidate.AddGradient(gradient);
        bool gainsEnough = sum * sum >= 2 * _leastGain * (candidate.Squares + _precision);
        if (!gainsEnough || candidate.FirstItem == _item || FeatureCount == _maxFeatures)
        {
            return false;
        }

        candidate.FirstItem = IsFeature;
        FeatureCount++;
        return true;
    }

    /// <summary>A bucket that is full of features takes no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCandidate(int bucket, ulong key, float gradient)
    {
        Span<Evidence> lanes = Weights.NotesAt<Evidence>(bucket);
        int weakest = -1;
        float least = float.PositiveInfinity;
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (lanes[lane].FirstItem != IsFeature && lanes[lane].Squares < least)
            {
                weakest = lane;
                least = lanes[lane].Squares;
            }
        }

        if (weakest >= 0)
        {
            Weights.Claim(bucket, weakest, key);
            lanes[weakest] = new Evidence { Squares = gradient * gradient, FirstItem = _item };
            lanes[weakest].AddGradient(gradient);
        }
    }

    /// <summary>Eight bytes, as a note of a lane.</summary>
    private struct Evidence
    {
        public float Squares;
        public ushort FirstItem;

        private const float Unit = 1f / 512;

        private short _gradients;

        /// <summary>Returns the sum so far.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float AddGradient(float gradient)
        {
            _gradients = (short)Math.Clamp(_gradients + (long)(gradient / Unit), short.MinValue, short.MaxValue);
            return _gradients * Unit;
        }
    }
}
