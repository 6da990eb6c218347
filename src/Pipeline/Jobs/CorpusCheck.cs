using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Options;
using MtPrep.Checks.Consistency;
using MtPrep.Checks.Exact;
using MtPrep.Checks.Filtering;
using MtPrep.Checks.Findings;
using MtPrep.Checks.Review;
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
    private readonly FindingTally _tally = new();

    /// <summary>Streams the pairs, so each is compared only with those before it.</summary>
    public FindingTally BySaved(LoadedModel model, IEnumerable<NumberedText> pairs)
    {
        using ConsistencyCheck? consistency = NewConsistencyCheck();
        return Check(checker.WantsMeaning ? MissingFilter.LearnFromFirst(pairs, model, work) : pairs, model, consistency);
    }

    public FindingTally ByItself(IEnumerable<TextPair> pairs, string name, TokenRules tokens) =>
        scale.Workspace.Use(work, steps =>
        {
            CorpusText text = steps.GetRequiredService<ReadingStep>().Run(pairs, tokens).Value;
            LoadedModel? model = checker.WantsMeaning ? Learn(text, name, steps) : null;
            using ConsistencyCheck? consistency = NewConsistencyCheck();
            consistency?.CountAhead(text.Pairs());
            return Check(NumberedText.Of(text.Pairs()), model, consistency);
        });

    private static LoadedModel? Learn(CorpusText text, string name, IServiceProvider steps)
    {
        IEnumerable<TextPair> sound = text.Pairs().Where(pair => ExactChecks.Of(pair) is []);
        var request = new AlignerRequest(new AlignmentOptions()) { KeepsText = true, LearnsFilter = true };
        return sound.Skip(FilterTrainer.FewestPairs - 1).Any()
            ? request.LearnFrom(steps.GetRequiredService<CorpusStep>().Run(sound, name, text.Tokens), steps)
            : null;
    }

    private ConsistencyCheck? NewConsistencyCheck() =>
        checker.Ignored.Contains(FindingKind.Inconsistent) ? null : new ConsistencyCheck(scale.TempDir);

    private FindingTally Check(IEnumerable<NumberedText> pairs, LoadedModel? model, ConsistencyCheck? consistency)
    {
        PairChecker all = model is null ? checker : checker with { Meaning = model.Meaning, Tokens = model.Tokens };
        if (all is { WantsMeaning: true, Meaning: null })
        {
            _tally.LeftOut = "Unrelated translations, omissions and additions were not looked for: "
                + $"that takes at least {FilterTrainer.FewestPairs} different sound pairs to learn from, or a model.";
            work.Monitor.Warn(_tally.LeftOut);
        }

        // Consistency is checked as the pairs are read, in order. The rest is done on all threads.
        results.Tallying(_tally.Add).Run(
            pairs.Select(pair => (pair.Number, pair.Text, Inconsistency: consistency?.Next(pair.Text))),
            pair =>
            {
                (double score, Finding[] findings) = all.Of(pair.Text, pair.Inconsistency);
                return new CheckedText(pair.Number, pair.Text, score, findings);
            }
        );
        return _tally;
    }
}
