using System.Runtime.CompilerServices;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// IBM Model 3, Candide's basic translation model (Brown et al. 1993, equation 32):
/// p(f,a|e) = C(J−φ₀, φ₀) p₀^(J−2φ₀) p₁^φ₀ · Πᵢ φᵢ! n(φᵢ|eᵢ) · Πⱼ t(fⱼ|e_aⱼ) d(j|aⱼ,I,J).
/// Its sum over alignments is intractable, so EM counts over the neighbours of a hill-climbed one. Two departures keep it from
/// starving on sparse counts: d depends on the distance from the diagonal, and rare words share one n. The climb starts from the
/// HMM's Viterbi alignment, as in GIZA++.
/// </summary>
/// <param name="start">The HMM that each climb starts from.</param>
/// <param name="parameters">p₁, the distortion weights, then n(0…9) for each word class.</param>
internal sealed class Model3(Hmm start, float[] parameters) : IPositionModel
{
    public const int MaxFertility = 9;

    /// <summary>Words commoner than this rank have a fertility table of their own, and the rest share this one.</summary>
    private const int RareClass = 5000;

    private const int Reach = 20;
    private const int Offsets = (2 * Reach) + 1;
    private const int Fertilities = MaxFertility + 1;

    // The layout of the parameters.
    private const int NullRateIndex = 0;
    private const int FirstOffset = NullRateIndex + 1;
    private const int FirstFertility = FirstOffset + Offsets;
    private const int ParameterCount = FirstFertility + ((RareClass + 1) * Fertilities);

    private const float InitialNullRate = 0.1f;
    private const float MaxNullRate = 0.5f;

    /// <summary>The factor for each word past what the model allows, so that a climb can leave an impossible start.</summary>
    private const double Excess = 1e-6;

    /// <summary>How many uses a word class must show before its fertilities outweigh those of all classes.</summary>
    private const float Smoothing = 10;

    // Added to counts, so that nothing unseen becomes impossible.
    private const float PriorCount = 0.1f;
    private const float PriorChances = 1;
    private const float PriorFertilityCount = 1e-3f;

    public AlignmentMethod Method => AlignmentMethod.Model3;

    public float[] Parameters => [.. start.Parameters, .. parameters];

    /// <summary>A count for each parameter, then the chances that there were for p₁ and for each distortion weight.</summary>
    public int StatisticCount => ParameterCount + FirstFertility;

    public double NullRate => parameters[NullRateIndex];

    public static Model3 Initial(Hmm start)
    {
        IEnumerable<float> distortions = Enumerable.Range(-Reach, Offsets).Select(offset => 1f / (1 + Math.Abs(offset)));
        IEnumerable<float> fertilities = Enumerable
            .Range(0, ParameterCount - FirstFertility)
            .Select(k => InitialFertility(k % Fertilities));
        return new Model3(start, [InitialNullRate, .. distortions, .. fertilities]);
    }

    public IPositionModel Reranked(Func<int, int> formerRank)
    {
        float[][] tables = [.. parameters[FirstFertility..].Chunk(Fertilities)];
        float[] FormerTable(float[] table, int rank) => rank < RareClass ? tables[Math.Min(formerRank(rank), RareClass)] : table;
        return new Model3((Hmm)start.Reranked(formerRank), [.. parameters[..FirstFertility], .. tables.SelectMany(FormerTable)]);
    }

    /// <summary>n(φ|e).</summary>
    public double Fertility(in WordProfile word, int phi) => parameters[FertilityIndex(word, phi)];

    /// <summary>d(j|i,I,J) before it is normalised over j.</summary>
    public double Distortion(Lattice lattice, int j, int i) => parameters[OffsetIndex(lattice, j, i)];

    /// <summary>The factor by which p(f,a|e) changes when position <paramref name="i"/> goes from φ words to φ + 1.</summary>
    public double GrowthFactor(Lattice lattice, int i, int phi)
    {
        if (i != Lattice.Null)
        {
            return phi < MaxFertility
                ? (phi + 1) * Fertility(lattice.Given[i], phi + 1) / Fertility(lattice.Given[i], phi)
                : Excess;
        }

        // The words that real ones emit, less the φ₀ of them that already have an unlinked word after them.
        double free = lattice.J - (2 * phi);
        if (free < 2)
        {
            return Excess;
        }

        double binomialRatio = free * (free - 1) / ((lattice.J - phi) * (phi + 1.0));
        return binomialRatio * NullRate / Math.Pow(1 - NullRate, 2);
    }

    public double Infer(Lattice lattice, Span<double> statistics)
    {
        start.Viterbi(lattice);
        Neighbourhood neighbourhood = lattice.Neighbourhood;
        double logLikelihood = neighbourhood.Climb(this, lattice);
        logLikelihood += Math.Log(neighbourhood.FillPosteriors(lattice));
        if (!statistics.IsEmpty)
        {
            Count(lattice, neighbourhood, statistics);
        }

        return logLikelihood;
    }

    /// <summary>The climb has already left its best alignment in <see cref="Lattice.Best"/>.</summary>
    public void Viterbi(Lattice lattice) { }

    public IPositionModel Reestimate(ReadOnlySpan<float> statistics)
    {
        ReadOnlySpan<float> chances = statistics[ParameterCount..];
        float[] estimates = new float[ParameterCount];
        for (int k = 0; k < FirstFertility; k++)
        {
            estimates[k] = (statistics[k] + PriorCount) / (chances[k] + PriorChances);
        }

        estimates[NullRateIndex] = Math.Min(estimates[NullRateIndex], MaxNullRate);
        EstimateFertilities(statistics[FirstFertility..ParameterCount], estimates.AsSpan(FirstFertility));
        return new Model3(start, estimates);
    }

    private static float InitialFertility(int phi) =>
        phi switch
        {
            0 => 0.15f,
            1 => 0.7f,
            _ => 0.12f / MathF.Pow(5, phi - 2),
        };

    /// <summary>Each word class's relative frequencies, smoothed toward those of all classes together.</summary>
    private static void EstimateFertilities(ReadOnlySpan<float> counts, Span<float> estimates)
    {
        double[] pooled = [.. Enumerable.Repeat<double>(PriorFertilityCount, Fertilities)];
        for (int k = 0; k < counts.Length; k++)
        {
            pooled[k % Fertilities] += counts[k];
        }

        double pooledTotal = pooled.Sum();
        float[] smoothed = new float[Fertilities];
        for (int first = 0; first < counts.Length; first += Fertilities)
        {
            for (int phi = 0; phi < Fertilities; phi++)
            {
                smoothed[phi] = counts[first + phi] + (float)(Smoothing * pooled[phi] / pooledTotal);
            }

            float total = smoothed.Sum();
            for (int phi = 0; phi < Fertilities; phi++)
            {
                estimates[first + phi] = smoothed[phi] / total;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FertilityIndex(in WordProfile word, int phi) =>
        FirstFertility + (Math.Min(word.Rank, RareClass) * Fertilities) + Math.Clamp(phi, 0, MaxFertility);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OffsetIndex(Lattice lattice, int j, int i)
    {
        int diagonal = ((2 * i) + 1) * lattice.J / (2 * lattice.I);
        return FirstOffset + Reach + Math.Clamp(j - diagonal, -Reach, Reach);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(Lattice lattice, Neighbourhood neighbourhood, Span<double> statistics)
    {
        Span<double> chances = statistics[ParameterCount..];
        for (int i = 0; i < lattice.I; i++)
        {
            (int phi, double fewer, double more, double norm) = neighbourhood.Describe(i);
            statistics[FertilityIndex(lattice.Given[i], phi - 1)] += fewer;
            statistics[FertilityIndex(lattice.Given[i], phi + 1)] += more;
            statistics[FertilityIndex(lattice.Given[i], phi)] += 1 - fewer - more;
            double expectedFertility = phi + more - fewer;
            chances[NullRateIndex] += expectedFertility;
            for (int j = 0; j < lattice.J; j++)
            {
                int offset = OffsetIndex(lattice, j, i);
                statistics[offset] += lattice.Posterior[j, i];
                chances[offset] += expectedFertility / norm;
            }
        }

        foreach (float unlinked in lattice.NullPosterior.AsSpan(0, lattice.J))
        {
            statistics[NullRateIndex] += unlinked;
        }
    }
}
