using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// The hidden Markov model of Vogel, Ney and Tillmann (1996): p(i | i′) ∝ w(class of word i′, i − i′). The empty word remembers
/// the last real position (Och and Ney 2003), the first jump is from −1, and a last jump goes to the end of the sentence.
/// </summary>
internal sealed class Hmm(float[] weights) : IPositionModel
{
    /// <summary>Jumps of this length and longer share a weight.</summary>
    public const int Reach = 20;

    public const int Jumps = (2 * Reach) + 1;

    /// <summary>This many of the commonest words are each a class, and all others share this one.</summary>
    public const int RareClass = 300;

    public const int StartClass = RareClass + 1;
    public const int EndClass = StartClass + 1;
    public const int WeightCount = (EndClass + 1) * Jumps;

    public const int FirstEditionWeightCount = (FirstEditionRareClass + 3) * FirstEditionJumps;

    /// <summary>p₀, the chance of the empty word.</summary>
    public const float NullProbability = 0.1f;

    /// <summary>How many jumps a word class must show before they outweigh those of all classes.</summary>
    private const float Smoothing = 20;

    private const int FirstEditionReach = 10;
    private const int FirstEditionJumps = (2 * FirstEditionReach) + 1;
    private const int FirstEditionRareClass = 100;

    private readonly JumpRows _jumps = new(weights);

    /// <summary>A start that only prefers short forward jumps.</summary>
    public static Hmm Initial => new([.. Enumerable.Range(0, WeightCount).Select(InitialWeight)]);

    public AlignmentMethod Method => AlignmentMethod.Hmm;

    /// <summary>w, at <see cref="Index"/>.</summary>
    public float[] Parameters => weights;

    /// <summary>For each weight the jumps taken, then for each weight its exposure: Σ 1/Z over the chances to take it.</summary>
    public int StatisticCount => 2 * WeightCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(int wordClass, int jump) => (wordClass * Jumps) + Branchless.Clamp(jump, -Reach, Reach) + Reach;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ClassOf(in WordProfile word) => Branchless.Min(word.Rank, RareClass);

    /// <summary>
    /// The same model in today's weights: those that the first edition shared among jumps or words are repeated.
    /// </summary>
    public static float[] Widen(float[] firstEdition)
    {
        float WeightAt(int index)
        {
            (int wordClass, int jump) = (index / Jumps, (index % Jumps) - Reach);
            int formerClass = Math.Min(wordClass, FirstEditionRareClass) + Math.Max(wordClass - RareClass, 0);
            int formerJump = Math.Clamp(jump, -FirstEditionReach, FirstEditionReach);
            return firstEdition[(formerClass * FirstEditionJumps) + formerJump + FirstEditionReach];
        }

        return [.. Enumerable.Range(0, WeightCount).Select(WeightAt)];
    }

    public double Infer(Lattice lattice, Span<double> statistics)
    {
        HmmTrellis trellis = lattice.Trellis;
        trellis.Prepare(lattice, _jumps);
        double logLikelihood = trellis.Forward(lattice);
        trellis.Backward(lattice);
        if (!statistics.IsEmpty)
        {
            trellis.CountJumps(lattice, statistics[..WeightCount], statistics[WeightCount..]);
        }

        return logLikelihood;
    }

    public void Viterbi(Lattice lattice)
    {
        lattice.Trellis.Prepare(lattice, _jumps);
        lattice.Trellis.Viterbi(lattice);
    }

    /// <summary>
    /// w = taken / exposure. Relative frequency would undercount long jumps, which short sentences never offer. Each word class
    /// is smoothed toward the weights of all classes together.
    /// </summary>
    public IPositionModel Reestimate(ReadOnlySpan<float> statistics)
    {
        ReadOnlySpan<float> taken = statistics[..WeightCount];
        ReadOnlySpan<float> exposure = statistics[WeightCount..];
        float[] estimates = new float[WeightCount];
        for (int jump = -Reach; jump <= Reach; jump++)
        {
            // With next to no data, a step forward is still the best guess.
            float allTaken = Smoothing * 0.6f / (1 + (4 * (jump - 1) * (jump - 1)));
            float allExposure = Smoothing;
            for (int wordClass = 0; wordClass < StartClass; wordClass++)
            {
                allTaken += taken[Index(wordClass, jump)];
                allExposure += exposure[Index(wordClass, jump)];
            }

            for (int wordClass = 0; wordClass <= EndClass; wordClass++)
            {
                int k = Index(wordClass, jump);
                estimates[k] = (taken[k] + (Smoothing * allTaken / allExposure)) / (exposure[k] + Smoothing);
            }
        }

        return new Hmm(estimates);
    }

    public IPositionModel Reranked(Func<int, int> formerRank)
    {
        int FormerClass(int wordClass) => wordClass < RareClass ? Math.Min(formerRank(wordClass), RareClass) : wordClass;
        return new Hmm([.. weights.Select((_, index) => weights[(FormerClass(index / Jumps) * Jumps) + (index % Jumps)])]);
    }

    private static float InitialWeight(int index)
    {
        int jump = (index % Jumps) - Reach;
        return 0.2f / (1 + Math.Abs(jump - 1));
    }
}
