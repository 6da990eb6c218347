using MtPrep.Alignment.Model;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;
using MtPrep.Text.Unicode;

namespace MtPrep.Models.WordSense;

/// <summary>Chooses the words to model, and grows their models. The baseline of each is its commonest outcome.</summary>
internal static class WordSenseTrainer
{
    /// <summary>A word whose commonest translation has more than this share of its links needs no model.</summary>
    private const double AmbiguousBelow = 0.85;

    /// <summary>What a <see cref="WordUse"/> takes beyond an example, mostly for its source words.</summary>
    private const int SourceBytes = 32;

    /// <summary>The listed words, or else the commonest ambiguous ones.</summary>
    public static IEnumerable<string> ChooseWords(CorpusSurvey corpus, WordSenseOptions options)
    {
        if (options.Words.Count > 0)
        {
            return options.Words.Select(Folding.Fold).Distinct();
        }

        CorpusSide target = corpus.Target;
        float[] topShares = Lexicon.TopShares(corpus.Aligner);
        return target
            .ByFrequency()
            .TakeWhile(word => target.Counts[word] >= 2 * ContextLearner.MinTrainingEvents)
            .Where(word => target.Words[word].Any(char.IsLetter) && topShares[word] < AmbiguousBelow)
            .Take(options.Commonest)
            .Select(word => target.Words[word]);
    }

    /// <summary>The events of all words are held at once. At worst, each has a sentence to itself.</summary>
    public static double EstimateBytes(WordSenseOptions options, long[] uses, EventMemory memory, int wordsAtOnce)
    {
        double held = uses.Sum(count => memory.ToHold(options, count, memory.PassageBytes + SourceBytes));
        double oneGrowing = memory.ToGrow(options, uses.DefaultIfEmpty().Max(), options.MaxRenderings + Renderings.CatchAlls);
        return held + (Math.Min(wordsAtOnce, uses.Length) * oneGrowing);
    }

    /// <summary>Words grow side by side, as many as there are threads and memory for.</summary>
    public static (WordSenseModel, WordSenseScores[]) Train(WordSenseOptions options, WordSenseEvents events, TrainingSetup setup)
    {
        long[] uses = [.. events.Uses.Values.Select(list => (long)list.Count)];
        int wordsAtOnce = Enumerable
            .Range(1, Math.Min(setup.Work.Threads, uses.Length))
            .LastOrDefault(count => setup.Memory.HasRoomFor(EstimateBytes(options, uses, setup.Memory, count)), 1);
        Work allWords = setup.Work with { Threads = wordsAtOnce };
        TrainingSetup oneWord = setup with { Work = setup.Work with { Threads = setup.Work.Threads / wordsAtOnce } };

        ProgressCounter progress = setup.Work.Begin("growing word-sense models", "words", uses.Length);
        GrownWord?[] attempts = allWords.Map([.. events.Uses.Keys], word =>
        {
            GrownWord? result = TrainWord(word, events, options, oneWord);
            progress.Advance(1);
            return result;
        });
        progress.Finish();

        GrownWord[] grown = [.. attempts.OfType<GrownWord>()];
        if (grown.Length == 0)
        {
            throw new LearningException(
                $"too few events: no ambiguous word has the {ContextLearner.MinTrainingEvents} uses that training needs"
            );
        }

        return (new WordSenseModel([.. grown.Select(word => word.Model)]), [.. grown.Select(word => word.Scores)]);
    }

    private static GrownWord? TrainWord(string word, WordSenseEvents events, WordSenseOptions options, TrainingSetup setup)
    {
        List<WordUse> uses = events.Uses[word];
        var renderings = Renderings.Learn([.. uses.Where(use => use.Split == DataSplit.Training)], options.MaxRenderings);
        var examples = new ExampleSet(renderings.Outcomes, events.Passages);
        foreach (WordUse use in uses)
        {
            examples.Add(use.Split, PackedExample.Of(use.Passage, Focus.Item(use.Position), renderings.OutcomeOf(use)));
        }

        if (!ContextLearner.IsEnough(examples))
        {
            // A word that we chose can be dropped; one that the user asked for cannot.
            return options.Words.Count == 0
                ? null
                : throw new LearningException($"'{word}' has {ContextLearner.Shortage(examples)}");
        }

        ContextModel senses = ContextLearner.Grow(examples, setup.Attributes, options, setup.Work);
        double[] shares = examples.Shares();
        var model = new WordModel(word, senses, Array.ConvertAll(shares, share => (float)share));
        var all = ContextScores.Measure(senses, examples.Test, shares, baselineOutcome: Array.IndexOf(shares, shares.Max()));
        return new GrownWord(model, new WordSenseScores(all, RenderingScores.Measure(model, examples.Test)));
    }

    private sealed record GrownWord(WordModel Model, WordSenseScores Scores);
}
