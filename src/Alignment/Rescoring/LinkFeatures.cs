using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;

namespace MtPrep.Alignment.Rescoring;

/// <summary>
/// The features of a link model: each template alone, and joined with each trait of the source word and of the target word. Their
/// weights are a matrix with a column for each template. Its first row is for the templates alone, then come the source's traits,
/// and then the target's.
/// </summary>
internal sealed record LinkFeatures(IReadOnlyList<LinkTemplate> Templates, WordTraits Source, WordTraits Target)
{
    public const int SharedRow = 0;
    public const int FirstSourceRow = 1;

    public int FirstTargetRow => FirstSourceRow + Source.Known.Length;

    public int RowCount => FirstTargetRow + Target.Known.Length;

    /// <summary>The length of a row with its padding.</summary>
    public int Width => Matrix.Pad(Templates.Count);

    /// <summary>Fills a matrix of weights from its padded rows, end to end.</summary>
    public Matrix Load(ReadOnlySpan<double> weights, Matrix matrix)
    {
        matrix.Reset(RowCount, Width);
        TensorPrimitives.ConvertTruncating(weights, matrix.Cells);
        return matrix;
    }

    /// <summary>Adds up the rows of one word's traits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRows(Matrix weights, int firstRow, ReadOnlySpan<int> traits, Span<float> sum)
    {
        foreach (int trait in traits)
        {
            if (trait != WordTraits.None)
            {
                Kernels.Add(weights[firstRow + trait], sum);
            }
        }
    }
}
