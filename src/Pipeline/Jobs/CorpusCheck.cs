using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Positions;
using MtPrep.Checks.Consistency;
using MtPrep.Checks.Filtering;
using MtPrep.Checks.Findings;
using MtPrep.Checks.Review;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Checking;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Checks every pair of one corpus, and hands the results to a loop that prints or keeps them.</summary>
internal sealed class CorpusCheck(PairChecker checker, AlignScaleOptions scale, BatchLoop<CheckedText> results, Work work)
{
    public static PairChecker WithMeaning(PairChecker checker, LoadedModel? model) =>
        model is null || !checker.WantsMeaning ? checker : checker with { Meaning = model.Meaning, Tokens = model.Tokens };

    /// <summary>Streams the pairs, so each is compared only with those before it.</summary>
    public FindingTally BySaved(LoadedModel model, IEnumerable<NumberedText> pairs)
    {
        using ConsistencyCheck? consistency = NewConsistencyCheck();
        return Check(checker.WantsMeaning ? MissingFilter.LearnFromFirst(pairs, model, work) : pairs, model, consistency);
    }

    /// <summary>read → learn from the pairs that pass the exact checks → count each source's translations → check.</summary>
    public FindingTally ByItself(IEnumerable<TextPair> pairs, CorpusOptions options) =>
        scale.Workspace.Use(work, steps =>
        {
            var tokens = TokenRules.ForNewModel(options.Tokenized);
            Keyed<CorpusText> text = steps.GetRequiredService<ReadingStep>().Run(pairs, tokens);
            LoadedModel? model = checker.WantsMeaning ? Learn(text, options, steps) : null;
            using ConsistencyCheck? consistency = NewConsistencyCheck();
            consistency?.CountAhead(text.Value.Pairs());
            return Check(NumberedText.Of(text.Value.Pairs()), model, consistency);
        });

    private static LoadedModel? Learn(Keyed<CorpusText> text, CorpusOptions options, IServiceProvider steps)
    {
        var sound = new CleaningOptions { Filter = true, Empty = true, MaxWords = Lattice.MaxWords };
        Screening screening = steps.GetRequiredService<ScreeningStep>().Run(text, sound, SideSet.Of([]));
        return MissingFilter.LearnFromKept(text, screening, options, steps);
    }

    private static IEnumerable<string> LeftOutBy(PairChecker checker)
    {
        if (checker is { WantsMeaning: true, Meaning: null })
        {
            yield return "the meaning is not checked, so no unrelated translation, omission or addition is found. That needs "
                + $"{FilterTrainer.FewestPairs} different pairs that pass the exact checks, or a model that has seen more.";
        }

        if (checker.Terms is { SeemsUnused: true })
        {
            yield return "no source has a term that the glossary translates. Its first column must be in the source language.";
        }
    }

    private ConsistencyCheck? NewConsistencyCheck() =>
        checker.Ignored.Contains(FindingKind.Inconsistent) ? null : new ConsistencyCheck(scale.TempDir);

    private FindingTally Check(IEnumerable<NumberedText> pairs, LoadedModel? model, ConsistencyCheck? consistency)
    {
        var tally = new FindingTally();
        PairChecker all = WithMeaning(checker, model);

        // Consistency is checked as the pairs are read, in order. The rest is done on all threads.
        results.Tallying(tally.Add).Run(
            pairs.Select(pair => (pair.Number, pair.Text, Inconsistency: consistency?.Next(pair.Text))),
            pair =>
            {
                (double score, Finding[] findings) = all.Of(pair.Text, pair.Inconsistency);
                return new CheckedText(pair.Number, pair.Text, score, findings);
            }
        );
        tally.LeftOut.AddRange(tally.Pairs == 0 ? [] : LeftOutBy(all));
        return tally;
    }
}
