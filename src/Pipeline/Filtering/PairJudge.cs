using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Options;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Filtering;

/// <summary>The filter's score for a pair, and what becomes of it.</summary>
internal readonly record struct ScoredVerdict(double Score, CleaningVerdict Verdict)
{
    public bool IsKept => Verdict == CleaningVerdict.Kept;

    public string? Reason => IsKept ? null : InvariantText.Of(Verdict);
}

/// <summary>Keeps the pairs that score at least the <paramref name="threshold"/>. Safe to share between threads.</summary>
internal sealed class PairJudge(PairFilter filter, TokenRules tokens, double threshold)
{
    private const double FaultPenalty = 10;
    private const double BestFaultyScore = -1;
    private const double LeastScore = LinkDecoder.Unalignable + 1;

    /// <summary>Whether a pair that fails an exact check scores under 0, too.</summary>
    public bool PenalizesFaults { get; init; }

    /// <summary>A pair that cannot be aligned is dropped at any threshold, and scores below every other.</summary>
    /// <param name="sourceText">The source.</param>
    /// <param name="targetText">The target.</param>
    /// <param name="byText">The verdict of the rules that need no model, such as the exact checks. A drop stands.</param>
    public ScoredVerdict Judge(string sourceText, string targetText, CleaningVerdict byText)
    {
        ScoredVerdict learned = ByModel(sourceText, targetText);
        bool isPenalized = byText.IsExactFault() && PenalizesFaults && learned.Score > LinkDecoder.Unalignable;
        double score = isPenalized ? Math.Clamp(learned.Score - FaultPenalty, LeastScore, BestFaultyScore) : learned.Score;
        return new ScoredVerdict(score, byText == CleaningVerdict.Kept ? learned.Verdict : byText);
    }

    private ScoredVerdict ByModel(string sourceText, string targetText)
    {
        var source = Sentence.Parse(sourceText, tokens);
        var target = Sentence.Parse(targetText, tokens);
        if (!AlignmentModel.Fits(source.Length, target.Length))
        {
            bool hasEmptySide = source.Length == 0 || target.Length == 0;
            return new ScoredVerdict(LinkDecoder.Unalignable, hasEmptySide ? CleaningVerdict.Empty : CleaningVerdict.TooLong);
        }

        Judgement judgement = filter.Judge(source, target);
        double score = Math.Max(judgement.Score, LeastScore);
        return new ScoredVerdict(score, score >= threshold ? CleaningVerdict.Kept : ReasonFor(judgement.LikeliestFlaw));
    }

    private static CleaningVerdict ReasonFor(Flaw flaw) =>
        flaw switch
        {
            Flaw.DifferentWords => CleaningVerdict.DifferentWords,
            Flaw.Incomplete => CleaningVerdict.Incomplete,
            Flaw.DifferentNumbers => CleaningVerdict.DifferentNumbers,
            Flaw.Untranslated => CleaningVerdict.Untranslated,
            Flaw.WrongLanguage => CleaningVerdict.WrongLanguage,
            Flaw.Garbled => CleaningVerdict.Garbled,
            _ => CleaningVerdict.Misaligned,
        };
}
