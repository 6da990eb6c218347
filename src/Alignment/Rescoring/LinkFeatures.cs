using System.Numerics;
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

    /// <summary>Fills [word, template] with the shared row and those of each source word's traits, added up.</summary>
    public void SumForSource(Matrix weights, ReadOnlySpan<int> traits, Matrix sums) =>
        Sum(weights, sharedFactor: 1, FirstSourceRow, traits, sums);

    /// <summary>The same for the target, without the shared row.</summary>
    public void SumForTarget(Matrix weights, ReadOnlySpan<int> traits, Matrix sums) =>
        Sum(weights, sharedFactor: 0, FirstTargetRow, traits, sums);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(Matrix weights, float sharedFactor, int firstRow, ReadOnlySpan<int> traits, Matrix sums)
    {
        sums.Reset(traits.Length / WordTraits.Count, Width);
        Span<Vector<float>> shared = weights[SharedRow].Vectors();
        for (int word = 0; word < sums.Rows; word++)
        {
            ReadOnlySpan<int> rows = traits.Slice(word * WordTraits.Count, WordTraits.Count);
            var whole = new Row(weights, firstRow, rows[(int)Trait.Word]);
            var ending = new Row(weights, firstRow, rows[(int)Trait.Ending]);
            var shape = new Row(weights, firstRow, rows[(int)Trait.Shape]);
            var usage = new Row(weights, firstRow, rows[(int)Trait.Usage]);
            Span<Vector<float>> sum = sums[word].Vectors();
            for (int v = 0; v < sum.Length; v++)
            {
                sum[v] = (sharedFactor * shared[v]) + whole[v] + ending[v] + shape[v] + usage[v];
            }
        }
    }

    /// <summary>A trait's weights, or zeros if it has none, read with no branch to mispredict.</summary>
    private readonly ref struct Row
    {
        private readonly Span<Vector<float>> _weights;
        private readonly float _factor;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Row(Matrix weights, int firstRow, int trait)
        {
            // None is −1: the row before the first is read, times 0.
            _weights = weights[firstRow + trait].Vectors();
            _factor = 1 + (trait >> 31);
        }

        public Vector<float> this[int index]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => _factor * _weights[index];
        }
    }
}
