namespace MtPrep.Alignment.Sentences;

/// <summary>
/// What subtitles' times say. Two files may be shifted, cut differently or made for other frame rates, so the lag between them is
/// taken from the beads nearby, and how far to trust it from how well those agree.
/// </summary>
internal sealed class TimeEvidence
{
    private const int Neighbours = 10;
    private const double LeastSpread = 0.25;

    /// <summary>In seconds: how far apart the times of a wrong bead tend to be.</summary>
    private const double ChanceSpread = 4;

    private readonly TermCorpus _corpus;
    private readonly TextRange _text;
    private readonly double[] _lags;
    private readonly double _spread;

    private TimeEvidence(TermCorpus corpus, TextRange text, Bead[] beads)
    {
        (_corpus, _text) = (corpus, text);
        double[] lags = Array.ConvertAll(beads, bead => Lags(bead).Start);
        double[] Near(int bead) => lags[Math.Max(bead - Neighbours, 0)..Math.Min(bead + Neighbours + 1, lags.Length)];
        double[] usual = [.. lags.Select((_, bead) => Median(Near(bead)))];
        _spread = Math.Clamp(2 * Median([.. lags.Zip(usual, (lag, its) => Math.Abs(lag - its))]), LeastSpread, ChanceSpread);
        _lags = new double[text.SourceCount];
        for (int sentence = 0, bead = 0; sentence < _lags.Length; sentence++)
        {
            bead += bead + 1 < beads.Length && beads[bead].SourceEnd <= text.SourceStart + sentence ? 1 : 0;
            _lags[sentence] = usual[bead];
        }
    }

    /// <summary>Null unless both sides have times, and there are enough beads to fit them to.</summary>
    public static TimeEvidence? Fit(TermCorpus corpus, TextRange text, Bead[] beads) =>
        beads.Length >= Neighbours
        && corpus.Source.Sentences[text.SourceStart..text.SourceEnd].All(sentence => sentence.Shown is not null)
        && corpus.Target.Sentences[text.TargetStart..text.TargetEnd].All(sentence => sentence.Shown is not null)
            ? new TimeEvidence(corpus, text, beads)
            : null;

    /// <summary>The mean for its start and its end, as each is shared with the next bead.</summary>
    public double Of(in Bead bead)
    {
        (double start, double end) = Lags(bead);
        double usual = _lags[bead.SourceStart - _text.SourceStart];
        return (LogRatio(start - usual) + LogRatio(end - usual)) / 2;
    }

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);

    /// <summary>Of two Cauchy densities, so it is bounded however wrong a time is.</summary>
    private double LogRatio(double seconds) =>
        Math.Log((ChanceSpread + (seconds * seconds / ChanceSpread)) / (_spread + (seconds * seconds / _spread)));

    private (double Start, double End) Lags(in Bead bead)
    {
        (PlacedSentence[] source, PlacedSentence[] target) = (_corpus.Source.Sentences, _corpus.Target.Sentences);
        return (
            target[bead.TargetStart].Shown!.Value.Start - source[bead.SourceStart].Shown!.Value.Start,
            target[bead.TargetEnd - 1].Shown!.Value.End - source[bead.SourceEnd - 1].Shown!.Value.End
        );
    }
}
