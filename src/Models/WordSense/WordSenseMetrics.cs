using System.Text.Json.Nodes;
using MtPrep.Models.Context.Kinds;

namespace MtPrep.Models.WordSense;

/// <summary>Two sections of the metrics: <c>word_sense</c> for each word, and <c>translation</c> for all of them.</summary>
internal static class WordSenseMetrics
{
    public static void AddTo(JsonObject metrics, WordSenseModel model, WordSenseScores[] scores, TestSet test)
    {
        JsonObject byWord = [];
        foreach ((WordModel word, WordSenseScores ofWord) in model.Words.Zip(scores))
        {
            byWord[word.Word] = OfWord(word, ofWord);
        }

        metrics["word_sense"] = byWord;
        metrics["translation"] = OfAll(WordSenseScores.MeanOf(scores), MeanTranslationScore.Measure(model, test));
    }

    private static JsonObject OfWord(WordModel word, WordSenseScores scores)
    {
        JsonObject metrics = Metrics.Of(word.Senses, scores.All);
        metrics["rendering_accuracy"] = Metrics.Round(scores.Real.Accuracy);
        metrics["rendering_baseline_accuracy"] = Metrics.Round(scores.Real.BaselineAccuracy);
        metrics["rendering_events"] = scores.Real.Events;
        return metrics;
    }

    private static JsonObject OfAll(WordSenseScores mean, MeanTranslationScore? score) =>
        new()
        {
            // These two are misnamed, and stay because they were released.
            ["perplexity"] = score is null ? null : Metrics.Round(Math.Exp(-score.WithContext)),
            ["baseline_perplexity"] = score is null ? null : Metrics.Round(Math.Exp(-score.Plain)),

            ["score_per_word"] = Metrics.Round(score?.WithContext),
            ["baseline_score_per_word"] = Metrics.Round(score?.Plain),
            ["score_gain"] = Metrics.Round(score?.Gain),
            ["word_sense_accuracy"] = Metrics.Round(mean.All.Accuracy),
            ["word_sense_baseline_accuracy"] = Metrics.Round(mean.All.BaselineAccuracy),
            ["word_sense_bits"] = Metrics.Round(mean.All.Bits),
            ["word_sense_baseline_bits"] = Metrics.Round(mean.All.BaselineBits),
            ["word_sense_rendering_accuracy"] = Metrics.Round(mean.Real.Accuracy),
            ["word_sense_rendering_baseline_accuracy"] = Metrics.Round(mean.Real.BaselineAccuracy),
            ["word_sense_rendering_events"] = mean.Real.Events,
        };
}
