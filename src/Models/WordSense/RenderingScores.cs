using MtPrep.Models.Context.Learning;
using static System.FormattableString;

namespace MtPrep.Models.WordSense;

/// <summary>
/// Accuracy without <c>&lt;none&gt;</c> and <c>&lt;other&gt;</c>, which are no translations: on the test events whose outcome is
/// a real rendering, where the model and the baseline both choose among real renderings only.
/// </summary>
internal sealed record RenderingScores(int Events, int Right, int BaselineRight)
{
    public double? Accuracy => ShareOf(Right);

    public double? BaselineAccuracy => ShareOf(BaselineRight);

    public static RenderingScores Measure(WordModel word, IEnumerable<Example> test)
    {
        // The real renderings come first among the outcomes.
        int renderings = word.Shares.Length - Renderings.CatchAlls;
        int Likeliest(float[] probabilities) => Enumerable.Range(0, renderings).MaxBy(outcome => probabilities[outcome]);

        Example[] rendered = [.. test.Where(example => example.Outcome < renderings)];
        return new RenderingScores(
            rendered.Length,
            Right: rendered.Count(example => example.Outcome == Likeliest(word.Predict(example.Passage, example.Focus.Start))),
            BaselineRight: rendered.Count(example => example.Outcome == Likeliest(word.Shares))
        );
    }

    public string InWords() => Events == 0 ? "no test events" : Invariant($"{Accuracy:0.0%} against {BaselineAccuracy:0.0%}");

    private double? ShareOf(int count) => Events == 0 ? null : (double)count / Events;
}
