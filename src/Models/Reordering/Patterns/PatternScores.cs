using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>One pattern's scores.</summary>
/// <param name="All">On all test events, against never swapping.</param>
/// <param name="Majority">The commoner outcome, on the same events.</param>
/// <param name="Unseen">On the word pairs that neither growing nor stopping saw, against never swapping.</param>
/// <param name="UnseenMajority">The commoner outcome of rare word pairs, on the same events.</param>
/// <param name="LeftOut">The matches in the same test pairs that are in none of these scores, for want of links.</param>
internal sealed record PatternScores(
    ContextScores All,
    MajorityBaseline Majority,
    ContextScores Unseen,
    MajorityBaseline UnseenMajority,
    int LeftOut
)
{
    public static PatternScores Measure(ContextModel model, SwapExamples events, double threshold)
    {
        ExampleSet examples = events.Examples;
        HashSet<(string, string)> seen = [.. examples.Training.Concat(examples.HeldOut).Select(Ends)];
        Example[] unseen = [.. examples.Test.Where(example => !seen.Contains(Ends(example)))];
        int Choose(float[] p) => p[PatternEvents.Swapped] > threshold ? PatternEvents.Swapped : PatternEvents.Kept;
        ContextScores ScoresOn(IReadOnlyList<Example> test) =>
            ContextScores.Measure(model, test, examples.Shares(), baselineOutcome: PatternEvents.Kept, Choose);

        return new PatternScores(
            ScoresOn(examples.Test),
            MajorityBaseline.Measure(examples.Training, examples.Test),
            ScoresOn(unseen),
            MajorityBaseline.Measure(StandInsForUnseen(examples.Training), unseen),
            events.LeftOut
        );
    }

    /// <summary>
    /// The events whose word pair occurs once, or all if there are none. Common pairs may mostly swap while rare ones mostly do
    /// not, and the outcome of the common ones would then be the weaker baseline.
    /// </summary>
    private static List<Example> StandInsForUnseen(List<Example> training)
    {
        List<Example> seenOnce = [.. training.GroupBy(Ends).Where(uses => uses.Count() == 1).Select(uses => uses.Single())];
        return seenOnce.Count > 0 ? seenOnce : training;
    }

    private static (string, string) Ends(Example example) =>
        (example.Passage.Words[example.Focus.PositionOf(-1)], example.Passage.Words[example.Focus.PositionOf(+1)]);
}
