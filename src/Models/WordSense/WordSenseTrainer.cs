using MtPrep.Core.Workers;
using MtPrep.MaxEnt;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Text.Corpora;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.WordSense;

internal static class WordSenseTrainer
{
    /// <summary>A word whose commonest translation has more than this share of its links needs no model.</summary>
    private const double AmbiguousBelow = 0.85;

    /// <summary>The listed words, or else the commonest ambiguous ones, given the share of each word's best translation.</summary>
    public static IEnumerable<string> ChooseWords(CorpusSide target, Func<int, double> topShare, WordSenseOptions options) =>
        options.Words.Count > 0
            ? options.Words.Select(Characters.Fold).Distinct()
            : target
                .ByFrequency()
                .TakeWhile(word => target.Counts[word] >= 2 * ContextLearner.MinTrainingEvents)
                .Where(word => target.Words[word].Any(char.IsLetter) && topShare(word) < AmbiguousBelow)
                .Take(options.Commonest)
                .Select(word => target.Words[word]);

    /// <summary>
    /// Grows the words' models side by side, at most <paramref name="wordsAtOnce"/>. The baseline of each is its commonest
    /// rendering.
    /// </summary>
    public static (WordSenseModel Model, ContextScores[] Scores) Train(
        WordSenseEvents events,
        WordAttributes attributes,
        WordSenseOptions options,
        int wordsAtOnce,
        Work work
    )
    {
        Work byWord = work with { Threads = Math.Min(work.Threads, wordsAtOnce) };
        ProgressCounter step = work.Begin("growing word-sense models", "words", events.Uses.Count);
        (WordModel Model, ContextScores Scores)[] grown =
        [
            .. byWord.Map([.. events.Uses], word =>
                {
                    var result = TrainWord(
                        word.Key,
                        word.Value,
                        attributes,
                        options,
                        work with
                        {
                            Threads = work.Threads / byWord.Threads,
                        }
                    );
                    step.Advance(1);
                    return result;
                })
                .OfType<(WordModel, ContextScores)>(),
        ];
        step.Finish();
        return grown.Length > 0
            ? (new WordSenseModel([.. grown.Select(word => word.Model)]), [.. grown.Select(word => word.Scores)])
            : throw new LearningException(
                $"too few events: no ambiguous word has the {ContextLearner.MinTrainingEvents} uses that training needs"
            );
    }

    private static (WordModel, ContextScores)? TrainWord(
        string word,
        List<WordUse> uses,
        WordAttributes attributes,
        WordSenseOptions options,
        Work work
    )
    {
        var renderings = Renderings.Learn([.. uses.Where(use => use.Part == Part.Training)], options.MaxRenderings);
        var examples = new ExampleSet(renderings.Outcomes);
        uses.ForEach(use =>
            examples[use.Part].Add(new Example(use.Passage, Focus.Item(use.Position), renderings.OutcomeOf(use)))
        );
        if (!ContextLearner.IsEnough(examples))
        {
            // A word that we chose can be dropped; one that the user asked for cannot.
            return options.Words.Count == 0
                ? null
                : throw new LearningException($"'{word}' has {ContextLearner.Shortage(examples)}");
        }

        ContextModel senses = ContextLearner.Grow(examples, attributes, options, work);
        double[] shares = examples.Shares();
        return (
            new WordModel(word, senses, Array.ConvertAll(shares, share => (float)share)),
            ContextScores.Measure(senses, examples[Part.Test], shares, Array.IndexOf(shares, shares.Max()))
        );
    }
}
