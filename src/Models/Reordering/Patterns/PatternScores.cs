using MtPrep.MaxEnt.Events;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;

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
        ulong Ends(PackedExample example) => KeyOfEnds(examples.Passages, example);
        (List<PackedExample> training, List<PackedExample> test) = (examples.Training.Packed, examples.Test.Packed);
        HashSet<ulong> seen = [.. training.Concat(examples.HeldOut.Packed).Select(Ends)];
        var unseen = new ExampleList(examples.Passages);
        unseen.Packed.AddRange(test.Where(example => !seen.Contains(Ends(example))));
        int Choose(float[] p) => p[PatternEvents.Swapped] > threshold ? PatternEvents.Swapped : PatternEvents.Kept;
        ContextScores ScoresOn(ExampleList some) =>
            ContextScores.Measure(model, some, examples.Shares(), baselineOutcome: PatternEvents.Kept, Choose);

        return new PatternScores(
            ScoresOn(examples.Test),
            MajorityBaseline.Measure(training, test),
            ScoresOn(unseen),
            MajorityBaseline.Measure(StandInsForUnseen(training, Ends), unseen.Packed),
            events.LeftOut
        );
    }

    /// <summary>
    /// The events whose word pair occurs once, or all if there are none. Common pairs may mostly swap while rare ones mostly do
    /// not, and the outcome of the common ones would then be the weaker baseline.
    /// </summary>
    private static List<PackedExample> StandInsForUnseen(List<PackedExample> training, Func<PackedExample, ulong> ends)
    {
        Dictionary<ulong, int> uses = training.CountBy(ends).ToDictionary();
        List<PackedExample> seenOnce = training.FindAll(example => uses[ends(example)] == 1);
        return seenOnce.Count > 0 ? seenOnce : training;
    }

    private static ulong KeyOfEnds(PassageStore passages, PackedExample example)
    {
        ulong KeyAt(int offset) => Keys.Of(passages.WordAt(example.Passage, example.Focus.PositionOf(offset)));
        return Keys.Combine(Keys.Combine(Keys.Bias, KeyAt(-1)), KeyAt(+1));
    }
}
