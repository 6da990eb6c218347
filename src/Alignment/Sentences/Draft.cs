namespace MtPrep.Alignment.Sentences;

/// <summary>One text after a pass. Its beads are numbered as in the corpus.</summary>
internal sealed class Draft
{
    public Draft(TextRange text, TextModel model, Trellis trellis)
    {
        (Text, Model, LogSum) = (text, model, trellis.Sum());
        (ShapeCounts, Plausible) = (trellis.ShapeCounts, BeadChoice.Plausible(trellis));
        Beads = BeadChoice.Best(trellis, text);
        Likely = Array.FindAll(Beads, bead => !bead.IsNull && bead.Probability > 0.5);
    }

    public TextRange Text { get; }

    public TextModel Model { get; }

    /// <summary>The log of how much likelier the text is as a translation than by chance.</summary>
    public double LogSum { get; }

    public double[] ShapeCounts { get; }

    /// <summary>The two ends of each bead that might be right.</summary>
    public List<(Node From, Node To)> Plausible { get; }

    public Bead[] Beads { get; }

    /// <summary>The beads to learn from.</summary>
    public Bead[] Likely { get; }

    public Pairing ToPairing(bool isTranslation)
    {
        Bead InText(Bead bead) => bead with
        {
            SourceStart = bead.SourceStart - Text.SourceStart,
            TargetStart = bead.TargetStart - Text.TargetStart,
            Probability = Calibrated(bead.Probability),
        };

        if (isTranslation)
        {
            return new Pairing(Array.ConvertAll(Beads, InText), IsTranslation: true);
        }

        IEnumerable<Bead> sources = Enumerable.Range(0, Text.SourceCount).Select(source => new Bead(source, 1, 0, 0, 1));
        IEnumerable<Bead> targets =
            Enumerable.Range(0, Text.TargetCount).Select(target => new Bead(Text.SourceCount, 0, target, 1, 1));
        return new Pairing([.. sources, .. targets], IsTranslation: false);
    }

    /// <summary>The model takes a bead's words to be independent, and so is too sure. This scales its log odds.</summary>
    private static float Calibrated(float probability)
    {
        const double Scale = 0.7;
        (double right, double wrong) = (Math.Pow(probability, Scale), Math.Pow(1 - probability, Scale));
        return (float)(0.99 * right / (right + wrong));
    }
}
