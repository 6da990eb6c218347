using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Sentences;

/// <summary>
/// Pairs the sentences of texts with no model, after Moore 2002: a pass on lengths, and then passes that each learn a word table
/// from the beads of the one before.
/// </summary>
internal sealed class SentencePairer
{
    private const int MostPasses = 10;

    /// <summary>The passes end when a smaller share of the beads than this is new.</summary>
    private const double Settled = 0.004;

    private readonly TermCorpus _corpus;
    private readonly BeadScorer _scorer;
    private readonly Work _work;

    private SentencePairer(TermCorpus corpus, Work work) => (_corpus, _scorer, _work) = (corpus, new BeadScorer(corpus), work);

    public static Pairing[] Pair(IReadOnlyList<BiText> texts, IEnumerable<KnownTranslation> known, Work work)
    {
        var corpus = new TermCorpus(texts, known, work);
        var pairer = new SentencePairer(corpus, work);
        (Draft[] best, bool[] areTranslations) = ([], []);
        foreach (Draft[] start in texts.Count == 0 ? [] : pairer.ByLengths())
        {
            // Words can only confirm what lengths have found. If they confirm little, another start may do better.
            Draft[] drafts = pairer.Refined(start);
            best = best is [] || Score(drafts) > Score(best) ? drafts : best;
            areTranslations = Relatedness.AreTranslations(best, corpus);
            if (2 * best.Where((_, text) => areTranslations[text]).Sum(draft => draft.Text.SourceCount) >= corpus.Source.Count)
            {
                break;
            }
        }

        return [.. best.Zip(areTranslations, (draft, isTranslation) => draft.ToPairing(isTranslation))];
    }

    private static double Score(Draft[] drafts) => drafts.Sum(draft => draft.LogSum);

    private static double ShareOfNew(Draft[] before, Draft[] after)
    {
        static IEnumerable<Bead> Likely(Draft[] drafts) =>
            drafts.SelectMany(draft => draft.Likely).Select(bead => bead with { Probability = 0 });
        return Likely(after).Except(Likely(before)).Count() / (Likely(after).Count() + 1.0);
    }

    /// <summary>With the ratio of lengths that fits best, and then with those at the two extremes.</summary>
    private IEnumerable<Draft[]> ByLengths()
    {
        var cognates = new WordTable(_corpus, [], _work);
        (TextRange Text, Band Band)[] texts =
            _work.Map(_corpus.Texts, text => (text, Bands.Wide(text, Anchors.Chain(_corpus, text, cognates))));
        Draft[][] starts =
        [
            .. from ratio in LengthEvidence.PossibleRatios(_corpus)
               select _work.Map(texts, each => Search(each.Text, TextModel.Usual(ratio), each.Band, words: null)),
        ];
        return new[] { starts.MaxBy(Score)!, starts[0], starts[^1] }.Distinct();
    }

    private Draft[] Refined(Draft[] drafts)
    {
        bool isSettled = false;
        for (int pass = 0; pass < MostPasses && !isSettled; pass++)
        {
            Draft[] next = ByWords(drafts);
            (drafts, isSettled) = (next, ShareOfNew(drafts, next) < Settled);
        }

        return drafts;
    }

    private Draft[] ByWords(Draft[] drafts)
    {
        Bead[] beads = [.. drafts.SelectMany(draft => draft.Likely)];
        var table = new WordTable(_corpus, beads, _work);
        var words = new Pool<WordEvidence>(() => new WordEvidence(_corpus, table));
        _scorer.Breaks.Fit(beads);
        double[] shapeCounts = [.. Shape.All.Select((_, shape) => drafts.Sum(draft => draft.ShapeCounts[shape]))];
        TextModel common = TextModel.Usual(drafts[0].Model.Lengths.Ratio).FittedTo(beads, shapeCounts, _corpus);
        return _work.Map(drafts, draft =>
        {
            TextModel model = common.FittedTo(draft.Likely, draft.ShapeCounts, _corpus);
            model = model with { Times = TimeEvidence.Fit(_corpus, draft.Text, draft.Likely) };
            Band band = Bands.Near(draft.Text, draft.Plausible, Anchors.Chain(_corpus, draft.Text, table));
            return Search(draft.Text, model, band, words);
        });
    }

    private Draft Search(TextRange text, TextModel model, Band band, Pool<WordEvidence>? words) =>
        new(text, model, _scorer.Score(text, model, band, words, _work));
}
