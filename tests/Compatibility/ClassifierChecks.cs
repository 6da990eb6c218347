using MtPrep;

namespace Compatibility;

internal static class ClassifierChecks
{
    public static void Run(Fixtures fixtures)
    {
        CheckSavedAnswers(fixtures);
        CheckTraining();
    }

    /// <summary>The fixture reads a line's first word as its outcome, and the others as its predicates.</summary>
    private static void CheckSavedAnswers(Fixtures fixtures)
    {
        MaxEntClassifier classifier = MaxEntClassifier.Load(fixtures.PathOf("maxent.mtprep"));
        foreach ((string line, string answer) in fixtures.Input.Zip(fixtures.Lines("maxent.maxent.txt")))
        {
            IReadOnlyList<Prediction> predictions = classifier.Predict(line.Split(' ')[1..]);
            string[][] expected = [.. answer.Split('\t').Chunk(2)];
            Expect.Sequence(expected.Select(fields => fields[0]), predictions.Select(prediction => prediction.Outcome));
            foreach ((string[] fields, Prediction prediction) in expected.Zip(predictions))
            {
                Expect.Near(fields[1], prediction.Probability);
            }
        }
    }

    /// <summary>Without a prior, the predictions are the observed shares.</summary>
    private static void CheckTraining()
    {
        var common = new TrainingEvent("A", ["cue"]) { Values = [1], Weight = 3 };
        var rare = new TrainingEvent("B", ["cue"]);
        Expect.Equal("A", common.Outcome);
        Expect.Sequence(["cue"], common.Predicates);
        Expect.Sequence([1f], common.Values);
        Expect.Equal(1, rare.Weight);

        string[] settings = ["variance=0", "tolerance=1e-9"];
        MaxEntClassifier trained = MaxEntClassifier.Train([common, rare], settings, CancellationToken.None);
        trained.Save("classifier.mtprep");
        Prediction best = MaxEntClassifier.Load("classifier.mtprep").Predict(["cue"], [1])[0];
        Expect.Equal("A", best.Outcome);
        Expect.Near("0.75", best.Probability);
    }
}
