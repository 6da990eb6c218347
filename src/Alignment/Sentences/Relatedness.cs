namespace MtPrep.Alignment.Sentences;

/// <summary>
/// Tells translations from texts that only share a name. A text's strength is the evidence for each token, in nats, times the
/// sure beads for each sentence, both of its shorter side. A table that is learned from chance beads lends them up to 0.04, and a
/// free translation of 120 sentences has over 0.1.
/// </summary>
internal static class Relatedness
{
    private const double Sure = 0.97;

    /// <summary>Of the shorter side's sentences.</summary>
    private const double LeastPairedShare = 0.2;

    private const double LeastStrength = 0.055;

    /// <summary>A short text teaches the table little. It is held only to this share of what the usual text has.</summary>
    private const double LeastShareOfUsual = 0.15;

    public static bool[] AreTranslations(Draft[] drafts, TermCorpus corpus)
    {
        double[] strengths = Array.ConvertAll(drafts, draft => StrengthOf(draft, corpus));
        double usual = strengths.Order().ElementAtOrDefault(strengths.Length / 2);
        double Needed(int sentences) =>
            sentences switch
            {
                < 15 => double.NegativeInfinity,
                < 30 when usual < LeastStrength => double.NegativeInfinity,
                < 100 => Math.Clamp(LeastShareOfUsual * usual, LeastStrength / 10, LeastStrength),
                _ => LeastStrength,
            };

        bool IsTranslation(Draft draft, double strength) =>
            draft.Beads.Count(bead => !bead.IsNull) > LeastPairedShare * SentencesOf(draft)
            && strength > Needed(SentencesOf(draft));
        return [.. drafts.Zip(strengths, IsTranslation)];
    }

    private static int SentencesOf(Draft draft) => Math.Min(draft.Text.SourceCount, draft.Text.TargetCount);

    private static double StrengthOf(Draft draft, TermCorpus corpus)
    {
        int tokens = Math.Min(
            corpus.Source.TokensOf(draft.Text.SourceStart, draft.Text.SourceEnd).Length,
            corpus.Target.TokensOf(draft.Text.TargetStart, draft.Text.TargetEnd).Length
        );
        double evidence = draft.LogSum - (BeadScorer.OmissionStep * draft.Beads.Count(bead => bead.IsNull));
        return evidence / (tokens + 1) * draft.Likely.Count(bead => bead.Probability > Sure) / (SentencesOf(draft) + 1);
    }
}
