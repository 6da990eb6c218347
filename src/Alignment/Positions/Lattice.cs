using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Positions;

/// <summary>
/// One pair seen in one direction: each of J emitted words comes from one of I given words, or from none. Matrices have a row for
/// each emitted word and at least one column of padding. One thread reuses a lattice from pair to pair.
/// </summary>
internal sealed class Lattice
{
    /// <summary>The most words that one side of a pair may have.</summary>
    public const int MaxWords = 1024;

    /// <summary>The position of the empty word.</summary>
    public const int Null = -1;

    private readonly WordProfile[] _given = new WordProfile[MaxWords];
    private readonly WordProfile[] _emitted = new WordProfile[MaxWords];

    public int I { get; private set; }

    public int J { get; private set; }

    public ReadOnlySpan<WordProfile> Given => _given.AsSpan(0, I);

    public ReadOnlySpan<WordProfile> Emitted => _emitted.AsSpan(0, J);

    /// <summary>
    /// t(fⱼ|eᵢ) / u(fⱼ). Dividing by the word's own frequency changes no posterior and keeps the numbers near 1.
    /// </summary>
    public Matrix Emission { get; init; } = new();

    public float[] NullEmission { get; } = new float[MaxWords];

    /// <summary>p(aⱼ = i | f, e).</summary>
    public Matrix Posterior { get; } = new();

    public float[] NullPosterior { get; } = new float[MaxWords];

    /// <summary>The likeliest position for each emitted word, or <see cref="Null"/>.</summary>
    public int[] Best { get; } = new int[MaxWords];

    /// <summary>Working space for the position models.</summary>
    public HmmTrellis Trellis { get; } = new();

    public Neighbourhood Neighbourhood { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(ReadOnlySpan<WordProfile> given, ReadOnlySpan<WordProfile> emitted)
    {
        I = given.Length;
        J = emitted.Length;
        given.CopyTo(_given);
        emitted.CopyTo(_emitted);
        Emission.Reshape(J, I + 1);
        Posterior.Reshape(J, I + 1);
    }
}
