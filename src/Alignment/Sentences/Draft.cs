namespace MtPrep.Alignment.Sentences;

/// <summary>One text after a pass. Its beads are numbered as in the corpus.</summary>
internal sealed class Draft
{
    /// <summary>Of the shorter side's sentences. Texts with fewer of them paired are not translations.</summary>
    private const double LeastPairedShare = 0.2;

    /// <summary>
    /// Of the nats for each token, times the sure beads for each sentence. A table that is learned from chance beads lends them
    /// up to 0.04, and a free translation of 120 sentences has over 0.1.
    /// </summary>
    private const double LeastEvidence = 0.055;
    private const double Sure = 0.97;

    /// <summary>A shorter text teaches the table too little to be held to that evidence.</summary>
    private const int SentencesForEvidence = 100;

    private readonly Bead[] _beads;

    public Draft(TextRange text, TextModel model, Trellis trellis)
    {
        (Text, Model, LogSum) = (text, model, trellis.Sum());
        (ShapeCounts, Plausible) = (trellis.ShapeCounts, BeadChoice.Plausible(trellis));
        _beads = BeadChoice.Best(trellis, text);
        Likely = Array.FindAll(_beads, bead => !bead.IsNull && bead.Probability > 0.5);
    }

    public TextRange Text { get; }

    public TextModel Model { get; }

    /// <summary>The log of how much likelier the text is as a translation than by chance.</summary>
    public double LogSum { get; }

    public double[] ShapeCounts { get; }

    /// <summary>The two ends of each bead that might be right.</summary>
    public List<(Node From, Node To)> Plausible { get; }

    /// <summary>The beads to learn from.</summary>
    public Bead[] Likely { get; }

    public Pairing ToPairing(TermCorpus corpus)
    {
        Bead InText(Bead bead) => bead with
        {
            SourceStart = bead.SourceStart - Text.SourceStart,
            TargetStart = bead.TargetStart - Text.TargetStart,
            Probability = Calibrated(bead.Probability),
        };

        if (IsTranslation(corpus))
        {
            return new Pairing(Array.ConvertAll(_beads, InText), IsTranslation: true);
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

    public bool IsTranslation(TermCorpus corpus)
    {
        int sentences = Math.Min(Text.SourceCount, Text.TargetCount);
        int tokens = Math.Min(
            corpus.Source.TokensOf(Text.SourceStart, Text.SourceEnd).Length,
            corpus.Target.TokensOf(Text.TargetStart, Text.TargetEnd).Length
        );
        double evidence = LogSum - (BeadScorer.OmissionStep * _beads.Count(bead => bead.IsNull));
        double sureShare = Likely.Count(bead => bead.Probability > Sure) / (sentences + 1.0);
        return _beads.Count(bead => !bead.IsNull) > LeastPairedShare * sentences
            && (sentences < SentencesForEvidence || evidence * sureShare > LeastEvidence * tokens);
    }
}
