using MtPrep.Alignment.Options;

namespace MtPrep.Alignment.Training;

/// <summary>
/// One pass of EM, over every <paramref name="Stride"/>-th pair. With a <paramref name="KeptStride"/>, which is that of the pass
/// before, it skips the pairs of that pass and keeps their counts (incremental EM, Neal and Hinton 1998).
/// </summary>
internal sealed record Pass(AlignmentMethod Method, int Stride, int? KeptStride = null)
{
    /// <summary>How many pairs are skipped from pair <paramref name="start"/> of the corpus on, before one is counted.</summary>
    public int FirstIn(long start) => Stride - 1 - (int)(start % Stride);

    /// <summary>Whether the counts of this pair of the corpus come from the pass before.</summary>
    public bool Keeps(long pair) => (pair + 1) % KeptStride == 0;

    /// <summary>The same pass over a corpus of which only every <paramref name="stride"/>-th pair is used.</summary>
    public Pass OverSample(int stride) => new(Method, Stride * stride, KeptStride * stride);
}
