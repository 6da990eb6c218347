using MtPrep.Alignment.Options;

namespace MtPrep.Alignment.Training;

/// <summary>One pass of EM, over every <paramref name="Stride"/>-th pair.</summary>
internal sealed record Pass(AlignmentMethod Method, int Stride)
{
    /// <summary>How many pairs are skipped from pair <paramref name="start"/> of the corpus on, before one is counted.</summary>
    public int FirstIn(long start) => Stride - 1 - (int)(start % Stride);
}
