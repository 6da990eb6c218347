using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.WordSense;

/// <summary>The scores of one word, or of all: over every outcome, and over real renderings only.</summary>
internal sealed record WordSenseScores(ContextScores All, RenderingScores Real)
{
    /// <summary>Each word counts as often as it has test events.</summary>
    public static WordSenseScores MeanOf(WordSenseScores[] words)
    {
        int events = words.Sum(word => word.All.Events);
        double Mean(Func<ContextScores, double> measure) => words.Sum(word => word.All.Events * measure(word.All)) / events;

        var all = new ContextScores(
            events,
            Mean(scores => scores.Accuracy),
            Mean(scores => scores.BaselineAccuracy),
            Mean(scores => scores.Bits),
            Mean(scores => scores.BaselineBits)
        );
        var real = new RenderingScores(
            words.Sum(word => word.Real.Events),
            words.Sum(word => word.Real.Right),
            words.Sum(word => word.Real.BaselineRight)
        );
        return new WordSenseScores(all, real);
    }
}
