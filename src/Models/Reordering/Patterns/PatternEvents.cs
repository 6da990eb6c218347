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

    /// <summary>How many events a pattern gives in a pair.</summary>
    public static int CountIn(AlignedPair pair, Pattern pattern)
    {
        IReadOnlyList<int> starts = pattern.StartsIn(pair.TaggedSource);
        if (starts.Count == 0)
        {
            return 0;
        }

        var places = new TargetPlaces(pair.Source.Length, pair.Links);
        return starts.Count(first => places.TellOrderOf(first, first + pattern.Length - 1));
    }

    /// <summary>A test pair is wanted for any match, so that those which give no event can be counted.</summary>
    public bool Wants(AlignedPair pair, SplitAssignment assignment) =>
        assignment.Split == DataSplit.Test
            ? Sampled(assignment).Any(item => item.Pattern.StartsIn(pair.TaggedSource).Count > 0)
            : Sampled(assignment).Any(item => CountIn(pair, item.Pattern) > 0);

    public void Collect(AlignedPair pair, SplitAssignment assignment)
    {
        TargetPlaces? places = null;
        foreach (SwapExamples item in Sampled(assignment))
        {
            foreach (int first in item.Pattern.StartsIn(pair.TaggedSource))
            {
                places ??= new TargetPlaces(pair.Source.Length, pair.Links);
                CollectMatch(item, pair, places.Value, first, assignment.Split);
            }
        }
    }

    private static void CollectMatch(SwapExamples item, AlignedPair pair, TargetPlaces places, int first, DataSplit split)
    {
        int last = first + item.Pattern.Length - 1;
        if (!places.TellOrderOf(first, last))
        {
            item.LeftOut += split == DataSplit.Test ? 1 : 0;
            return;
        }

        bool isSwapped = places.AreSwapped(first, last);
        item.Examples.Add(split, new Example(pair.TaggedSource, item.Pattern.FocusAt(first), isSwapped ? Swapped : Kept));
        if (isSwapped)
        {
            item.LeftEdges.Add(split, PhraseEdge.Find(pair, places, head: first, otherEnd: last));
            item.RightEdges.Add(split, PhraseEdge.Find(pair, places, head: last, otherEnd: first));
        }
    }

    private IEnumerable<SwapExamples> Sampled(SplitAssignment assignment) =>
        ByPattern.Where(item => assignment.IsInSample(item.Rate));
}
