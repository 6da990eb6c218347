namespace MtPrep.Alignment.Sentences;

/// <summary>What is believed of one text's beads.</summary>
/// <param name="Shapes">The probability of each.</param>
/// <param name="Lengths">How the lengths of the two sides agree.</param>
/// <param name="Times">Null unless it is subtitles.</param>
internal sealed record TextModel(double[] Shapes, LengthEvidence Lengths, TimeEvidence? Times = null)
{
    /// <summary>How many beads the wider estimate counts for, against a text's own.</summary>
    private const double Inertia = 120;

    public static TextModel Usual(double ratio) =>
        new(Array.ConvertAll(Shape.All, shape => shape.Prior), new LengthEvidence(ratio, LengthEvidence.UsualSpread));

    public TextModel FittedTo(Bead[] beads, double[] shapeCounts, TermCorpus corpus)
    {
        double total = shapeCounts.Sum() + Inertia;
        double[] shapes = [.. Shapes.Zip(shapeCounts, (prior, count) => (count + (Inertia * prior)) / total)];
        return new TextModel(shapes, Lengths.FittedTo(beads, corpus));
    }
}
