using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Streaming;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>
/// p(swap | a, b) for any two words of a sentence. In a binary tree they part at one gap between them, and swap if the node there
/// is inverted. That gap is hidden, so the model sums over it: <code>odds(a, b) = exp(λ·f(a, b)) · Σ_g exp(μ·f(g)) / Σ_g
/// exp(ν·f(g)),  a &lt; g ≤ b</code> A gap that parts large phrases thus learns large scores, and decides for all the pairs
/// across it. One for each thread.
/// </summary>
internal sealed class SwapOdds(TreeFeatures features)
{
    /// <summary>The key of ν is the twin of the key of μ.</summary>
    public const ulong Straight = HashedWeights.TwinBit;

    /// <summary>Keeps a difference of two running sums well above their rounding error.</summary>
    private const float LargestScore = 10;

    private const float LargestPairScore = 30;

    private HashedWeights? _weights;
    private ulong[] _splitKeys = [];

    /// <summary>Element g is the sum over the gaps up to the one before word g.</summary>
    private SplitMass[] _running = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Passage passage, HashedWeights weights)
    {
        _weights = weights;
        features.Load(passage);
        if (_running.Length < passage.Length)
        {
            _running = new SplitMass[passage.Length + (passage.Length / 2)];
            _splitKeys = new ulong[_running.Length * features.KeysOfSplit];
        }

        for (int gap = 1; gap < passage.Length; gap++)
        {
            features.OfSplit(gap, SplitKeys(gap));
            weights.Request(SplitKeys(gap));
        }

        for (int gap = 1; gap < passage.Length; gap++)
        {
            double inverted = Exp(weights.Sum(SplitKeys(gap)), LargestScore);
            double straight = Exp(weights.Sum(SplitKeys(gap), Straight), LargestScore);
            _running[gap] = new SplitMass(_running[gap - 1].Inverted + inverted, _running[gap - 1].Straight + straight);
        }
    }

    public Span<ulong> SplitKeys(int gap) => _splitKeys.AsSpan(gap * features.KeysOfSplit, features.KeysOfSplit);

    /// <summary>The two sums over the gaps between two words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SplitMass Between(int left, int right) =>
        new(_running[right].Inverted - _running[left].Inverted, _running[right].Straight - _running[left].Straight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Probability(int left, int right, ReadOnlySpan<ulong> pairKeys)
    {
        (double inverted, double straight) = Between(left, right);
        inverted *= pairKeys.IsEmpty ? 1 : Exp(_weights!.Sum(pairKeys), LargestPairScore);
        return inverted / (inverted + straight);
    }

    /// <summary>A damaged model's sum may be no number, and counts as the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Exp(float score, float largest) => MathF.Exp(score > -largest ? Math.Min(score, largest) : -largest);
}

/// <summary>Σ exp(μ·f(g)) and Σ exp(ν·f(g)) over some gaps.</summary>
internal readonly record struct SplitMass(double Inverted, double Straight);
