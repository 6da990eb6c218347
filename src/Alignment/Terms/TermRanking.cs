namespace MtPrep.Alignment.Terms;

internal sealed record Candidate(TranslatedPhrase Phrase, TermSentence Words, float BoundedUses);

internal static class TermRanking
{
    public static ExtractedTerm[] Best(Candidate[] candidates, int top) =>
    [
        .. candidates.OrderByDescending(it => it.BoundedUses).Take(top)
            .Select(it => it.Phrase.AsTerm(it.Phrase.Tally.Spelling, it.BoundedUses / (it.BoundedUses + 2))),
    ];
}
