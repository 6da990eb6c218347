using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Filtering;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Keeping;

/// <summary>Gives a screened pair its last verdict: the learned filter → the output's format → the held-out sets.</summary>
/// <param name="Judge">Null if there were too few pairs to learn from.</param>
/// <param name="Writer">What takes the pairs afterwards.</param>
/// <param name="ScoresAll">Whether a pair that is already dropped needs a score.</param>
internal sealed record PairSieve(PairJudge? Judge, IPairWriter Writer, bool ScoresAll)
{
    private HeldOutPairs HeldOut { get; init; } = HeldOutPairs.None;

    /// <summary>Safe on any thread.</summary>
    public JudgedText Of(NumberedText pair, Screened screened)
    {
        ScoredVerdict result = Of(pair.Text, screened.Verdict);
        CleaningVerdict verdict = HeldOut.VerdictOf(pair.Number - 1, screened with { Verdict = result.Verdict });
        return new JudgedText(pair.Number, pair.Text, result with { Verdict = verdict });
    }

    /// <summary>A copy that also holds out sets, which it draws from the pairs that this one keeps.</summary>
    public PairSieve HoldingOut(IEnumerable<HeldOutSet> sets, CorpusText text, Screening screening, Work work)
    {
        IEnumerable<long> KeptAmong(long[] numbers) =>
            from batch in (Writer.KeepsUnitsWhole ? WholeUnits.Alone(numbers, text) : numbers).Chunk(text.Layout.BlockPairs)
            from pair in batch.Zip(work.Map([.. text.PairsAt(batch)], pair => Of(pair, CleaningVerdict.Kept).IsKept))
            where pair.Second
            select pair.First;

        IEnumerable<Candidate> candidates =
            from pair in screening.Pairs.Numbered()
            where pair.Item.Verdict == CleaningVerdict.Kept
            select new Candidate(pair.Number, pair.Item.Sides);
        return this with { HeldOut = HeldOutPairs.Draw(sets, candidates, KeptAmong) };
    }

    private ScoredVerdict Of(TextPair pair, CleaningVerdict byText)
    {
        ScoredVerdict result = Judge is not null && (ScoresAll || byText == CleaningVerdict.Kept)
            ? Judge.Judge(pair.Source, pair.Target, byText)
            : new ScoredVerdict(double.NaN, byText);
        return result.IsKept && !Writer.CanHold(pair) ? result with { Verdict = CleaningVerdict.HoldsSeparator } : result;
    }
}
