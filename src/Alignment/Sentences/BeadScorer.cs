using System.Runtime.CompilerServices;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Sentences;

/// <summary>
/// Scores a bead by the logarithm of its shape's probability, plus a weighted sum of the evidence that it is a translation. The
/// weights allow for what the kinds of evidence have in common.
/// </summary>
internal sealed class BeadScorer(TermCorpus corpus)
{
    /// <summary>The score of each further sentence of an omission.</summary>
    public const double OmissionStep = -0.5;

    /// <summary>Lengths alone are weak evidence, and would too readily call a whole free translation an omission.</summary>
    private const double OmissionStepByLengths = -0.7;

    private const double WordWeight = 0.8;
    private const double LengthWeight = 0.8;
    private const double EndWeight = 0.4;

    /// <summary>A bead that scores less without its words is not worth matching them for.</summary>
    private const double Hopeless = -10;

    /// <summary>In a band with more nodes for each sentence than this, only the commonest shapes are tried.</summary>
    private const int WidestForAllShapes = 20;

    private const int NodesInBlock = 4096;

    private readonly ChanceLengths _sourceLengths = new(corpus.Source);
    private readonly ChanceLengths _targetLengths = new(corpus.Target);

    public BreakEvidence Breaks { get; } = new(corpus);

    public Trellis Score(TextRange text, TextModel model, Band band, Pool<WordEvidence>? words, Work work)
    {
        bool isRough = words is null || band.Count > WidestForAllShapes * (text.SourceCount + text.TargetCount);
        int shapes = isRough ? Shape.CommonCount : Shape.All.Length;
        var trellis = new Trellis(band, shapes, words is null ? OmissionStepByLengths : OmissionStep);
        int rows = (int)Math.Max((long)NodesInBlock * band.Rows / band.Count, 32);
        work.For((band.Rows + rows - 1) / rows, block =>
        {
            (int first, int end) = (block * rows, Math.Min((block + 1) * rows, band.Rows));
            using Pool<WordEvidence>.Loan? loan = words?.Borrow();
            loan?.Item.Prepare(text, band, first, end);
            ScoreRows(trellis, first..end, text, model, loan?.Item);
        });
        return trellis;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScoreRows(Trellis trellis, Range rows, TextRange text, TextModel model, WordEvidence? words)
    {
        Band band = trellis.Band;
        double[] priors = Array.ConvertAll(model.Shapes, Math.Log);
        for (int source = rows.Start.Value; source < rows.End.Value; source++)
        {
            for (int target = band.First[source]; target <= band.Last[source]; target++)
            {
                Span<float> scores = trellis.BeadsEndingAt(band.IndexOf(source, target));
                for (int shape = 0; shape < scores.Length; shape++)
                {
                    (int sources, int targets, _) = Shape.All[shape];
                    var start = new Node(source - sources, target - targets);
                    var bead = new Bead(text.SourceStart + start.Source, sources, text.TargetStart + start.Target, targets, 0);
                    bool isScored = !bead.IsNull && band.IndexOf(start.Source, start.Target) >= 0;
                    scores[shape] = (float)(isScored ? Score(bead, priors[shape], model, words) : priors[shape]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(in Bead bead, double prior, TextModel model, WordEvidence? words)
    {
        double lengths = model.Lengths.LogDensity(
            corpus.Source.Length(bead.SourceStart, bead.SourceEnd),
            corpus.Target.Length(bead.TargetStart, bead.TargetEnd)
        );
        float chance = _sourceLengths.LogDensity(bead.SourceStart, bead.SourceCount)
            + _targetLengths.LogDensity(bead.TargetStart, bead.TargetCount);
        double score = prior + (LengthWeight * (lengths - (chance / 2))) + Breaks.Inside(bead)
            + (EndWeight * Breaks.AtEnd(bead)) + (model.Times?.Of(bead) ?? 0);
        return words is null || score < Hopeless ? score : score + (WordWeight * words.Of(bead));
    }
}
