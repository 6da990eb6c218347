namespace MtPrep.Transfer.Placing;

/// <summary>
/// How strongly each fragment of a source is linked to each of its translation, while that may still be changed.
/// </summary>
internal sealed record Strengths(Fragments Source, Fragments Target, Memory<float> Cells)
{
    /// <summary>Enough for a span to take in a word that has no other link.</summary>
    private const float DiagonalStrength = 0.4f;

    public ref float this[int source, int target] => ref Cells.Span[(source * Target.Count) + target];

    public float From(Stretch source, int target)
    {
        float sum = 0;
        for (int fragment = source.FirstGap; fragment < source.LastGap; fragment++)
        {
            sum += this[fragment, target];
        }

        return sum;
    }

    /// <summary>With no aligner, each word is weakly linked to the one that has the same share of the words before it.</summary>
    public void LinkDiagonal()
    {
        (int sources, int targets) = (Source.Count, Target.Count);
        for (int step = 0, steps = Math.Max(sources, targets); step < steps; step++)
        {
            this[((2 * step) + 1) * sources / (2 * steps), ((2 * step) + 1) * targets / (2 * steps)] = DiagonalStrength;
        }
    }

    public void Unlink(Stretch source, Stretch target)
    {
        for (int fragment = source.FirstGap; fragment < source.LastGap; fragment++)
        {
            Cells.Span.Slice(fragment * Target.Count, Target.Count)[target.FirstGap..target.LastGap].Clear();
        }
    }
}
