using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Filtering;

namespace MtPrep.Pipeline.Keeping;

/// <summary>A pair, with its number from 1, and what the filter says of it.</summary>
internal sealed record JudgedText(long Number, TextPair Text, ScoredVerdict Result)
{
    public CleaningVerdict Verdict => Result.Verdict;

    public JudgedText With(CleaningVerdict verdict) => this with { Result = Result with { Verdict = verdict } };
}
