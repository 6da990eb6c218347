using System.Text.Json.Nodes;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.WordSense;

/// <summary>Two sections of the metrics: <c>word_sense</c> for each word, and <c>translation</c> for all of them.</summary>
internal static class WordSenseMetrics
{
    public static void AddTo(JsonObject metrics, WordSenseModel model, ContextScores[] scores, TestSet test)
    {
        JsonObject byWord = [];
        foreach ((WordModel word, ContextScores ofWord) in model.Words.Zip(scores))
        {
            byWord[word.Word] = Metrics.Of(word.Senses, ofWord);
        }

        double Mean(Func<ContextScores, double> measure) =>
            Metrics.Round(scores.Sum(word => word.Events * measure(word)) / scores.Sum(word => word.Events));

        (double WithContext, double Plain)? perplexity = Perplexities(model, test);
        metrics["word_sense"] = byWord;
        metrics["translation"] = new JsonObject
        {
            ["perplexity"] = perplexity?.WithContext,
            ["baseline_perplexity"] = perplexity?.Plain,
            ["word_sense_accuracy"] = Mean(word => word.Accuracy),
            ["word_sense_baseline_accuracy"] = Mean(word => word.BaselineAccuracy),
            ["word_sense_bits"] = Mean(word => word.Bits),
            ["word_sense_baseline_bits"] = Mean(word => word.BaselineBits),
        };
    }

    /// <summary>For each source word; null if the aligner has no p(source | target).</summary>
    private static (double WithContext, double Plain)? Perplexities(WordSenseModel model, TestSet test)
    {
        if (test.Aligner.Reverse is null || test.Pairs.Count == 0)
        {
            return null;
        }

        var scorer = new TranslationScorer(test.Aligner, model);
        TranslationScore[] scores = test.Work.Map(test.Pairs, pair => scorer.Score(pair.Source.Words, pair.Target.Words));
        int words = test.Pairs.Sum(pair => pair.Source.Length);
        double Perplexity(double logProbability) => Metrics.Round(Math.Exp(-logProbability / words));
        return (Perplexity(scores.Sum(score => score.WithContext)), Perplexity(scores.Sum(score => score.Plain)));
    }
}
