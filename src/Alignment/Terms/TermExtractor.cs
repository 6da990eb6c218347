using MtPrep.Alignment.Model;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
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
        PhraseCounts counts = _survey.Count(Search, (_, _) => 1);
        TranslatedPhrase?[] phrases = RankTranslations(_survey.Tally(keys, Search, counts, needsAll: true));
        Dictionary<Address, TextPair> examples = ExamplesOf(phrases.OfType<TranslatedPhrase>());
        ExtractedTerm? Entry(string term, ulong key) =>
            phrases[keys.Find(key)] is { } it ? it.AsTerm(term, it.Consistency, examples[it.Example]) : null;
        return [.. terms.Zip(list.Keys, Entry)];
    }

    /// <summary>The best terms, in order. <paramref name="general"/> is everyday text in the source language.</summary>
    public ExtractedTerm[] Best(int top, IEnumerable<string>? general = null)
    {
        Candidate[] candidates = Candidates(Math.Max(FewestCandidates, CandidatesPerTerm * top));
        var termhood = new Termhood(candidates);
        GeneralText? everyday = general is null ? null : new GeneralText(general, candidates, _survey.Source, work);
        Ranked Weigh(Candidate it) => new(it.Phrase, termhood.Of(it) + (everyday?.OddsOf(it) ?? 0));
        Ranked[] likely = Best(work.Map(candidates, Weigh), Tags is null ? top : CandidatesPerTerm * top);

        Dictionary<Address, TextPair> examples = ExamplesOf(likely.Select(it => it.Phrase));
        Ranked Tag(Ranked it) => it with { Odds = it.Odds + (Tags?.OddsOf(examples[it.Phrase.Example], it.Phrase.Example) ?? 0) };
        ExtractedTerm Entry(Ranked it) =>
            it.Phrase.AsTerm(it.Phrase.UsualSpelling, 1 / (1 + Math.Exp(-it.Odds)), examples[it.Phrase.Example]);
        return Array.ConvertAll(Best(work.Map(likely, Tag), top), Entry);
    }

    private static Ranked[] Best(Ranked[] phrases, int count) =>
        [.. phrases.Where(it => it.Odds > LeastOdds).OrderByDescending(it => it.Odds).Take(count)];

    private Dictionary<Address, TextPair> ExamplesOf(IEnumerable<TranslatedPhrase> phrases) =>
        corpus.PairsAt(phrases.Select(phrase => phrase.Example), work);

    /// <summary>The phrases that are most often bounded, if they have a translation.</summary>
    private Candidate[] Candidates(int most)
    {
        static void Search(TermSentence source, List<Occurrence> found) => source.AddCandidates(found);
        static float Bound(TermSentence source, Occurrence use) =>
            source.BoundBefore(use.Start) * source.BoundFrom(use.End) is >= LeastBound and float bound ? bound : 0;
        PhraseCounts bounded = _survey.Count(Search, Bound).Heaviest(most, LeastBoundedUses);
        var keys = new KeyIndex([.. bounded.Keys]);
        return
        [
            .. from found in RankTranslations(_survey.Tally(keys, Search, bounded, needsAll: false)).Zip(keys.Keys)
               where found.First is not null
               let words = _survey.Source.Parse(found.First.UsualSpelling).Words
               select new Candidate(found.First, words, bounded[found.Second]),
        ];
    }

    private TranslatedPhrase?[] RankTranslations(PhraseTally[] tallies)
    {
        IEnumerable<Translation> all = tallies.SelectMany(tally => tally.Translations(TranslatedPhrase.MostTranslations));
        PhraseCounts targets = _survey.CountTargets(all.Select(translation => translation.Spelling));
        return Array.ConvertAll(tallies, tally => TranslatedPhrase.Of(tally, targets));
    }

    private readonly record struct Ranked(TranslatedPhrase Phrase, double Odds);
}
