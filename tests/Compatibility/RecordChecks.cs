using MtPrep;

namespace Compatibility;

/// <summary>The members that the compiler writes for a record are part of the release too.</summary>
internal static class RecordChecks
{
    public static void Run()
    {
        CheckSentencePair();
        CheckWordLink();
        CheckPairScore();
        CheckPrediction();
        CheckExperimentProgress();
    }

    private static void CheckSentencePair()
    {
        var pair = new SentencePair("un", "one");
        SentencePair other = pair with { Source = "deux", Target = "two" };
        var same = new SentencePair(Source: "un", Target: "one");
        Expect.True(pair == same && pair != other);
        Expect.True(pair.Equals(same) && pair.Equals((object)same));
        Expect.Equal(pair.GetHashCode(), same.GetHashCode());
        Expect.Equal("SentencePair { Source = deux, Target = two }", other.ToString());

        pair.Deconstruct(out string source, out string target);
        Expect.Equal((pair.Source, pair.Target), (source, target));
    }

    private static void CheckWordLink()
    {
        var link = new WordLink(2, 3, 1);
        var same = new WordLink { Source = 2, Target = 3, Probability = 1 };
        Expect.True(link == same && link != new WordLink());
        Expect.True(link.Equals(same) && link.Equals((object)same));
        Expect.Equal(link.GetHashCode(), same.GetHashCode());
        Expect.Equal("WordLink { Source = 2, Target = 3, Probability = 1 }", link.ToString());

        link.Deconstruct(out int source, out int target, out float probability);
        Expect.Equal((link.Source, link.Target, link.Probability), (source, target, probability));
    }

    private static void CheckPairScore()
    {
        var score = new PairScore(1, 2);
        var same = new PairScore { WithContext = 1, WithoutContext = 2 };
        Expect.True(score == same && score != new PairScore());
        Expect.True(score.Equals(same) && score.Equals((object)same));
        Expect.Equal(score.GetHashCode(), same.GetHashCode());
        Expect.Equal("PairScore { WithContext = 1, WithoutContext = 2 }", score.ToString());

        score.Deconstruct(out double withContext, out double withoutContext);
        Expect.Equal((score.WithContext, score.WithoutContext), (withContext, withoutContext));
    }

    private static void CheckPrediction()
    {
        var prediction = new Prediction("A", 1);
        var same = new Prediction { Outcome = "A", Probability = 1 };
        Expect.True(prediction == same && prediction != new Prediction());
        Expect.True(prediction.Equals(same) && prediction.Equals((object)same));
        Expect.Equal(prediction.GetHashCode(), same.GetHashCode());
        Expect.Equal("Prediction { Outcome = A, Probability = 1 }", prediction.ToString());

        prediction.Deconstruct(out string outcome, out float probability);
        Expect.Equal((prediction.Outcome, prediction.Probability), (outcome, probability));
    }

    private static void CheckExperimentProgress()
    {
        var progress = new ExperimentProgress("aligning", 1, 2);
        var same = new ExperimentProgress { Step = "aligning", Done = 1, Total = 2 };
        Expect.True(progress == same && progress != new ExperimentProgress());
        Expect.True(progress.Equals(same) && progress.Equals((object)same));
        Expect.Equal(progress.GetHashCode(), same.GetHashCode());
        Expect.Equal("ExperimentProgress { Step = aligning, Done = 1, Total = 2 }", progress.ToString());

        progress.Deconstruct(out string step, out long done, out long? total);
        Expect.Equal((progress.Step, progress.Done, progress.Total), (step, done, total));
    }
}
