using MtPrep.Alignment.Model;
using MtPrep.Checks.Filtering;
using MtPrep.Checks.Findings;
using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Meaning;

/// <summary>How sure it is that two texts say the same, which is doubtful under 0, and where they do not.</summary>
internal readonly record struct Agreement(double Score, Finding[] Findings);

/// <summary>
/// Finds an invented or unrelated translation, and a long omission or addition. Each threshold is passed by about one sound pair
/// in a hundred. Safe to share.
/// </summary>
internal sealed class MeaningCheck(PairFilter filter, TokenRules tokens)
{
    // score = the filter's + 14 (coverage of the source − 0.4) − 16 √(share of words that only the target repeats)
    //     − 0.3 (evidence of a gap, beyond 5)
    private const double CoverageWeight = 14;
    private const double LeastCoverage = 0.4;
    private const double RepetitionWeight = 16;
    private const double GapWeight = 0.3;
    private const double UsualGapEvidence = 5;

    // unrelated: the filter's score + 5 (mean odds of the better side) < −1, and the odds of all words < −5
    private const double MeanOddsWeight = 5;
    private const double LeastRelated = -1;
    private const double LeastOdds = -5;

    // omitted or added: evidence of a gap = the odds against its words + 2.7 (how much longer its side is) > 12.5
    private const double LengthWeight = 2.7;
    private const double LeastGapEvidence = 12.5;
    private const int FewestGapWords = 3;

    private readonly Pool<WeighedPair> _pairs = new(() => new WeighedPair(filter));

    /// <summary>Takes any pair. One that is empty or too long to align scores 0, and has no findings.</summary>
    public Agreement Of(string sourceText, string targetText)
    {
        var source = Sentence.Parse(sourceText, tokens);
        var target = Sentence.Parse(targetText, tokens);
        if (!AlignmentModel.Fits(source.Length, target.Length))
        {
            return new Agreement(0, []);
        }

        using Pool<WeighedPair>.Loan loan = _pairs.Borrow();
        WeighedPair pair = loan.Item.Of(source, target);
        double omission = GapEvidence(pair.Source, pair.SourceExcess);
        double addition = GapEvidence(pair.Target, -pair.SourceExcess);
        double score = pair.Judgement.Score
            + (CoverageWeight * (pair.Source.Coverage - LeastCoverage))
            - (RepetitionWeight * Math.Sqrt(pair.RepeatedShare))
            - (GapWeight * Math.Max(Math.Max(omission, addition) - UsualGapEvidence, 0));
        Finding[] findings = (omission > LeastGapEvidence, addition > LeastGapEvidence) switch
        {
            _ when IsUnrelated(pair) => [Unrelated(pair.Judgement.LikeliestFlaw, target)],
            (true, true) => [Omission(pair.Source), Addition(pair.Target)],
            (true, false) => [Omission(pair.Source)],
            (false, true) => [Addition(pair.Target)],
            _ => [],
        };
        return new Agreement(score, findings);
    }

    private static double GapEvidence(WeighedSide side, double excess) =>
        side.Gap.End - side.Gap.Start >= FewestGapWords ? side.Gap.OddsAgainst + (LengthWeight * excess) : 0;

    /// <summary>After an omission or addition, the shorter side is still translated. A few words prove nothing.</summary>
    private static bool IsUnrelated(WeighedPair pair) =>
        pair.Judgement.Score + (MeanOddsWeight * Math.Max(pair.Source.MeanOdds, pair.Target.MeanOdds)) < LeastRelated
        && pair.Source.Odds + pair.Target.Odds < LeastOdds;

    private static Finding Unrelated(Flaw flaw, Sentence target) =>
        new(
            FindingKind.Unrelated,
            Side.Target,
            new Token(target.Tokens[0].Start, target.Tokens[^1].End),
            flaw switch
            {
                Flaw.WrongLanguage or Flaw.Untranslated => "One side does not seem to be in its language.",
                Flaw.Garbled => "One side seems to have been decoded with the wrong encoding.",
                _ => "The target seems to say something other than the source.",
            }
        );

    private static Finding Omission(WeighedSide source) =>
        new(FindingKind.Omission, Side.Source, source.GapRange, $"The target seems to leave out '{source.GapExcerpt}'.");

    private static Finding Addition(WeighedSide target) =>
        new(FindingKind.Addition, Side.Target, target.GapRange, $"The target seems to add '{target.GapExcerpt}'.");
}
