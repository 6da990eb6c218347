using Microsoft.Extensions.DependencyInjection;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Keeping;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Jobs;

/// <summary>The two ways in which <c>filter</c> goes through a corpus.</summary>
/// <param name="input">The corpus.</param>
/// <param name="cleaning">The rules.</param>
/// <param name="outputs">Where the pairs go.</param>
/// <param name="isOnlyToJudge">Whether nothing is asked for but the verdicts.</param>
internal sealed class CorpusFilter(FilterInput input, CleaningOptions cleaning, FilterOutputs outputs, bool isOnlyToJudge)
{
    /// <summary>Answers each pair as it comes.</summary>
    public void AsItComes(LoadedModel model, Work work)
    {
        IEnumerable<TextPair> watched = model.Watch(input.Pairs(), work.Monitor);
        var screen = new PairScreen(cleaning, TestSentences.Read(cleaning.Exclude, input.Corpus, work), model.Tokens);
        IEnumerable<NumberedText> pairs = MissingFilter.LearnFromFirst(NumberedText.Of(watched), model, work);
        PairSieve sieve = SieveOf(model, dropsNone: true, work.Monitor);
        outputs.Write(pairs, pair => pair.Text, pair => sieve.Of(pair, screen.Of(pair.Text)), work);
    }

    /// <summary>read → screen → with no model, learn from the pairs that are left → draw the held-out sets → judge.</summary>
    public void FromDisk(LoadedModel? model, IServiceProvider steps)
    {
        var work = steps.GetRequiredService<Work>();
        var screener = steps.GetRequiredService<ScreeningStep>();
        SideSet excluded = screener.ReadExcluded(cleaning, input.Corpus);
        TokenRules tokens = model?.Tokens ?? TokenRules.ForNewModel(input.Corpus.Tokenized);
        var reading = steps.GetRequiredService<ReadingStep>();

        // Reading takes one thread, so a saved filter is made ready beside it.
        (Keyed<CorpusText> text, _) = work.Both(() => reading.Run(input.Pairs(), tokens), () => model?.Filter);
        Screening screening = screener.Run(text, cleaning, excluded);

        IEnumerable<NumberedText> pairs = NumberedText.Of(text.Value.Pairs());
        if (model is not null)
        {
            model.WarnIfTakenAsRaw(work.Monitor);
            new DirectionSigns(model, work.Monitor).Check(text.Value.Pairs());
            pairs = MissingFilter.LearnFromFirst(pairs, model, work);
        }

        bool dropsNone = screening.Count(CleaningVerdict.Kept) == text.Value.Layout.Pairs;
        PairSieve sieve = SieveOf(model ?? Learn(text, screening, steps), dropsNone, work.Monitor);
        sieve = cleaning.HoldsOut ? sieve.HoldingOut(cleaning.HeldOutSets, text.Value, screening, work) : sieve;
        outputs.Write(pairs.Zip(screening.Pairs), pair => pair.First.Text, pair => sieve.Of(pair.First, pair.Second), work);
    }

    /// <summary>Null if too few pairs are left.</summary>
    private LoadedModel? Learn(Keyed<CorpusText> text, Screening screening, IServiceProvider steps)
    {
        if (screening.Count(CleaningVerdict.Empty) == text.Value.Layout.Pairs)
        {
            throw UnusablePairs.NoneLeft(input.Corpus);
        }

        return MissingFilter.LearnFromKept(text, screening, input.Corpus, steps);
    }

    /// <summary>With no learned filter the other rules still apply, unless scores are wanted or they are idle.</summary>
    private PairSieve SieveOf(LoadedModel? model, bool dropsNone, IMonitor monitor)
    {
        bool scoresAll = outputs.Report is not null;
        if (model?.Filter is not null)
        {
            return new PairSieve(model.JudgeAt(cleaning.FilterThreshold), outputs.Writer, scoresAll);
        }

        string problem = $"{input.Corpus.Name}: {FilterTrainer.TooFewPairs} They must pass the exact checks.";
        const string Remedy = "Add pairs, or name a `model` that was trained on more.";
        if (scoresAll || (isOnlyToJudge && dropsNone))
        {
            throw new InputException($"{problem} {Remedy}");
        }

        monitor.Warn($"{problem} Without one, misaligned pairs are kept. {Remedy}");
        return new PairSieve(Judge: null, outputs.Writer, scoresAll);
    }
}
