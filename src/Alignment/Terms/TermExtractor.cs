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

    /// <summary>A score of about 0.05, under which hardly any phrase is a term.</summary>
    private const double LeastOdds = -3;

    private readonly PhraseSurvey _survey = new(aligner, tokens, corpus, work);

    /// <summary>Null if the source has no tagger.</summary>
    public TagPattern? Tags { get; init; }

    /// <summary>The entry of each listed term, or null for one that the corpus does not translate.</summary>
    public ExtractedTerm?[] Translate(IReadOnlyList<string> terms)
    {
        var list = new PhraseList(terms, tokens);
        void Search(TermSentence source, List<Occurrence> found) => list.AddOccurrences(source.Sentence, found);
        var keys = new KeyIndex(list.Keys);
        TranslatedPhrase?[] phrases = Translate(keys, Search, _survey.Count(Search, (_, _) => 1));
        return [.. terms.Zip(list.Keys, (term, key) => phrases[keys.Find(key)] is { } it ? it.AsTerm(term, it.Consistency) : null)];
    }

    /// <summary>At most so many terms, the best first. <paramref name="general"/> is everyday text in the source language.</summary>
    public ExtractedTerm[] Best(int top, IEnumerable<string>? general = null)
    {
        Candidate[] candidates = Candidates(Math.Max(FewestCandidates, CandidatesPerTerm * top));
        var termhood = new Termhood(candidates);
        GeneralText? everyday = general is null ? null : new GeneralText(general, candidates, _survey.Source, work);
        double OddsOf(Candidate it) => termhood.Of(it) + (everyday?.OddsOf(it) ?? 0);
        (Candidate Term, double Odds)[] likely = [.. candidates.Zip(work.Map(candidates, OddsOf)).Where(it => it.Second > LeastOdds)];
        return
        [
            .. (Tags is null ? likely : work.Map(likely, it => (it.Term, Odds: it.Odds + Tags.OddsOf(it.Term))))
                .Where(it => it.Odds > LeastOdds).OrderByDescending(it => it.Odds).Take(top)
                .Select(it => it.Term.Phrase.AsTerm(it.Term.Spelling, 1 / (1 + Math.Exp(-it.Odds)))),
        ];
    }

    /// <summary>The phrases that are most often bounded, if they have a translation.</summary>
    private Candidate[] Candidates(int most)
    {
        static void Search(TermSentence source, List<Occurrence> found) => source.AddCandidates(found);
        static float Bound(TermSentence source, Occurrence use) =>
            source.BoundBefore(use.Start) * source.BoundFrom(use.End) is >= LeastBound and float bound ? bound : 0;
        Candidate Describe(TranslatedPhrase phrase, ulong key, PhraseCounts bounded)
        {
            string spelling = phrase.Tally.Spelling;
            return new Candidate(phrase, spelling, _survey.Source.Parse(spelling).Words, bounded[key]);
        }

        PhraseCounts bounded = _survey.Count(Search, Bound);
        var keys = new KeyIndex([.. bounded.Heaviest(most, LeastBoundedUses)]);
        TranslatedPhrase?[] phrases = Translate(keys, Search, bounded);
        return [.. phrases.Zip(keys.Keys, (phrase, key) => phrase is null ? null : Describe(phrase, key, bounded)).OfType<Candidate>()];
    }

    private TranslatedPhrase?[] Translate(KeyIndex phrases, PhraseSearch search, PhraseCounts counts)
    {
        PhraseTally[] tallies = _survey.Tally(phrases, search, counts);
        IEnumerable<Translation> all = tallies.SelectMany(tally => tally.Translations(TranslatedPhrase.MostTranslations));
        PhraseCounts targets = _survey.CountTargets(all.Select(translation => translation.Spelling));
        return Array.ConvertAll(tallies, tally => TranslatedPhrase.Of(tally, targets));
    }
}
