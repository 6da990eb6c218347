using MtPrep.Alignment.Model;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

/// <summary>learn how words are used → count phrases → translate the likeliest → count their translations → rank.</summary>
internal sealed class TermExtractor(AlignmentModel aligner, TokenRules tokens, PairBlocks corpus, Work work)
{
    private const int FewestCandidates = 60_000;
    private const int CandidatesPerTerm = 3;

    /// <summary>A use counts by the probability that function words or breaks bound it, unless that is lower than this.</summary>
    private const float LeastBound = 0.1f;

    private const float LeastBoundedUses = 0.5f;

    private readonly PhraseSurvey _survey = new(aligner, tokens, corpus, work);

    /// <summary>The entry of each listed term, or null for one that the corpus does not translate.</summary>
    public ExtractedTerm?[] Translate(IReadOnlyList<string> terms)
    {
        var list = new PhraseList(terms, tokens);
        void Search(TermSentence source, List<Occurrence> found) => list.AddOccurrences(source.Sentence, found);
        var keys = new KeyIndex(list.Keys);
        TranslatedPhrase?[] phrases = Translate(keys, Search, _survey.Count(Search, (_, _) => 1));
        return [.. terms.Zip(list.Keys, (term, key) => phrases[keys.Find(key)] is { } it ? it.AsTerm(term, it.Consistency) : null)];
    }

    /// <summary>At most this many terms, the best first.</summary>
    public ExtractedTerm[] Best(int top) => TermRanking.Best(Candidates(top), top);

    public Candidate[] Candidates(int top)
    {
        static void Search(TermSentence source, List<Occurrence> found) => source.AddCandidates(found);
        static float Bound(TermSentence source, Occurrence use) =>
            source.BoundBefore(use.Start) * source.BoundFrom(use.End) is >= LeastBound and float bound ? bound : 0;
        PhraseCounts bounded = _survey.Count(Search, Bound);
        var keys = new KeyIndex([.. bounded.Heaviest(Math.Max(FewestCandidates, CandidatesPerTerm * top), LeastBoundedUses)]);
        return
        [
            .. Translate(keys, Search, bounded).Zip(keys.Keys).Where(it => it.First is not null)
                .Select(it => new Candidate(it.First!, _survey.Source.Parse(it.First!.Tally.Spelling), bounded[it.Second])),
        ];
    }

    private TranslatedPhrase?[] Translate(KeyIndex phrases, PhraseSearch search, PhraseCounts counts)
    {
        PhraseTally[] tallies = _survey.Tally(phrases, search, counts);
        IEnumerable<Translation> all = tallies.SelectMany(tally => tally.Translations(TranslatedPhrase.MostTranslations));
        PhraseCounts targets = _survey.CountTargets(all.Select(translation => translation.Spelling));
        return Array.ConvertAll(tallies, tally => TranslatedPhrase.Of(tally, targets));
    }
}
