using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>The examples of one pattern, from this share of the pairs.</summary>
internal sealed record SwapExamples(Pattern Pattern, double Rate, PassageStore Passages)
{
    public ExampleSet Examples { get; } = new(["keep", "swap"], Passages);

    /// <summary>How far the phrase at each end of a swapped match goes on.</summary>
    public ExampleSet LeftEdges { get; } = new(PhraseEdge.Outcomes, Passages);

    public ExampleSet RightEdges { get; } = new(PhraseEdge.Outcomes, Passages);

    /// <summary>The matches in test pairs that give no event, because the links do not tell their order.</summary>
    public int LeftOut { get; set; }
}

/// <summary>One event for each match of a pattern whose two ends are linked, and not to the same place.</summary>
internal sealed class PatternEvents : IModelEvents
{
    public const int Kept = 0;
    public const int Swapped = 1;

    public PatternEvents(IReadOnlyList<SampleRate> rates)
    {
        var passages = new PassageStore();
        ByPattern = [.. rates.Select(item => new SwapExamples(Pattern.Parse(item.Subject), item.Rate, passages))];
    }

    public SwapExamples[] ByPattern { get; }

    public static IEnumerable<Example> Find(Pattern pattern, AlignedPair pair)
    {
        Passage source = pair.TaggedSource;
        TargetPlaces? known = null;
        foreach (int start in pattern.StartsIn(source))
        {
            TargetPlaces places = known ??= new TargetPlaces(source.Length, pair.Links);
            int last = start + pattern.Length - 1;
            if (places.TellOrderOf(start, last))
            {
                yield return new Example(source, pattern.FocusAt(start), places.AreSwapped(start, last) ? Swapped : Kept);
            }
        }
    }

    /// <summary>A test pair is wanted for any match, so that those which give no event can be counted.</summary>
    public bool Wants(AlignedPair pair, SplitAssignment assignment) =>
        assignment.Split == DataSplit.Test
            ? Sampled(assignment).Any(item => item.Pattern.StartsIn(pair.TaggedSource).Any())
            : Sampled(assignment).Any(item => Find(item.Pattern, pair).Any());

    public void Collect(AlignedPair pair, SplitAssignment assignment)
    {
        foreach (SwapExamples item in Sampled(assignment))
        {
            Example[] examples = [.. Find(item.Pattern, pair)];
            foreach (Example example in examples)
            {
                item.Examples.Add(assignment.Split, example);
                if (example.Outcome == Swapped)
                {
                    CollectEdges(item, pair, example, assignment.Split);
                }
            }

            if (assignment.Split == DataSplit.Test)
            {
                item.LeftOut += item.Pattern.StartsIn(pair.TaggedSource).Count() - examples.Length;
            }
        }
    }

    private static void CollectEdges(SwapExamples item, AlignedPair pair, Example swap, DataSplit split)
    {
        var places = new TargetPlaces(pair.Source.Length, pair.Links);
        (int first, int last) = (swap.Focus.PositionOf(-1), swap.Focus.PositionOf(+1));
        item.LeftEdges.Add(split, PhraseEdge.Find(pair, places, head: first, otherEnd: last));
        item.RightEdges.Add(split, PhraseEdge.Find(pair, places, head: last, otherEnd: first));
    }

    private IEnumerable<SwapExamples> Sampled(SplitAssignment assignment) =>
        ByPattern.Where(item => assignment.IsInSample(item.Rate));
}
