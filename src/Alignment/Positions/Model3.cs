using System.Runtime.CompilerServices;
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
    private const int FirstOffset = 1;
    private const int FirstFertility = FirstOffset + Offsets;
    private const int Fertilities = MaxFertility + 1;
    private const int ParameterCount = FirstFertility + ((RareClass + 1) * Fertilities);

    /// <summary>The factor for each word past what the model allows, so that a climb can leave an impossible start.</summary>
    private const double Excess = 1e-6;

    private const float Smoothing = 10;

    public AlignmentMethod Method => AlignmentMethod.Model3;

    public float[] Parameters => [.. start.Parameters, .. parameters];

    /// <summary>A count for each parameter, then the chances that there were for p₁ and for each distortion weight.</summary>
    public int StatisticCount => ParameterCount + FirstFertility;

    public double NullRate => parameters[0];

    public static Model3 Initial(Hmm start) =>
        new(
            start,
            [
                0.1f,
                .. Enumerable.Range(-Reach, Offsets).Select(offset => 1f / (1 + Math.Abs(offset))),
                .. Enumerable
                    .Range(0, ParameterCount - FirstFertility)
                    .Select(k =>
                        (k % Fertilities) switch
                        {
                            0 => 0.15f,
                            1 => 0.7f,
                            var phi => 0.12f / MathF.Pow(5, phi - 2),
                        }
                    ),
            ]
        );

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

        double real = lattice.J - (2 * phi);
        return real >= 2 ? real * (real - 1) / ((lattice.J - phi) * (phi + 1.0)) * NullRate / Math.Pow(1 - NullRate, 2) : Excess;
    }

    public double Infer(Lattice lattice, Span<float> statistics)
    {
        start.Viterbi(lattice);
        Neighbourhood around = lattice.Neighbourhood;
        double logLikelihood = around.Climb(this, lattice) + Math.Log(around.Spread(lattice));
        if (!statistics.IsEmpty)
        {
            Count(lattice, around, statistics);
        }

        return logLikelihood;
    }

    /// <summary>The climb has already left its summit in <see cref="Lattice.Best"/>.</summary>
    public void Viterbi(Lattice lattice) { }

    public IPositionModel Reestimate(ReadOnlySpan<float> statistics)
    {
        float[] estimates = new float[ParameterCount];
        for (int k = 0; k < FirstFertility; k++)
        {
            estimates[k] = (statistics[k] + 0.1f) / (statistics[ParameterCount + k] + 1);
        }

        estimates[0] = Math.Min(estimates[0], 0.5f);
        float[] pooled = [.. Enumerable.Repeat(1e-3f, Fertilities)];
        for (int k = FirstFertility; k < ParameterCount; k++)
        {
            pooled[(k - FirstFertility) % Fertilities] += statistics[k];
        }

        for (int first = FirstFertility; first < ParameterCount; first += Fertilities)
        {
            float[] counts =
            [
                .. statistics
                    .Slice(first, Fertilities)
                    .ToArray()
                    .Zip(pooled, (own, all) => own + (Smoothing * all / pooled.Sum())),
            ];
            Array.ConvertAll(counts, count => count / counts.Sum()).CopyTo(estimates, first);
        }

        return new Model3(start, estimates);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FertilityIndex(in WordProfile word, int phi) =>
        FirstFertility + (Math.Min(word.Rank, RareClass) * Fertilities) + Math.Clamp(phi, 0, MaxFertility);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OffsetIndex(Lattice lattice, int j, int i) =>
        FirstOffset + Reach + Math.Clamp(j - (((2 * i) + 1) * lattice.J / (2 * lattice.I)), -Reach, Reach);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(Lattice lattice, Neighbourhood around, Span<float> statistics)
    {
        Span<float> chances = statistics[ParameterCount..];
        for (int i = 0; i < lattice.I; i++)
        {
            (int phi, double fewer, double more, double norm) = around.Describe(i);
            statistics[FertilityIndex(lattice.Given[i], phi - 1)] += (float)fewer;
            statistics[FertilityIndex(lattice.Given[i], phi + 1)] += (float)more;
            statistics[FertilityIndex(lattice.Given[i], phi)] += (float)(1 - fewer - more);
            chances[0] += (float)(phi + more - fewer);
            for (int j = 0; j < lattice.J; j++)
            {
                int offset = OffsetIndex(lattice, j, i);
                statistics[offset] += lattice.Posterior[j, i];
                chances[offset] += (float)((phi + more - fewer) / norm);
            }
        }

        foreach (float unlinked in lattice.NullPosterior.AsSpan(0, lattice.J))
        {
            statistics[0] += unlinked;
        }
    }
}
