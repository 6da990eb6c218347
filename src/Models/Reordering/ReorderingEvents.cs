using MtPrep.Alignment.Links;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering;

/// <summary>
/// One event for each match of a pattern whose two ends are linked, and not to the same place. Each pattern keeps its own share of
/// the pairs, its sample rate.
/// </summary>
internal sealed class ReorderingEvents(IEnumerable<string> patterns, IReadOnlyList<double> sampleRates)
{
    public const int Kept = 0;
    public const int Swapped = 1;

    public (Pattern Pattern, ExampleSet Examples)[] ByPattern { get; } =
    [.. patterns.Select(pattern => (Pattern.Parse(pattern), new ExampleSet(["keep", "swap"])))];

    public bool Wants(Lot lot) => sampleRates.Any(lot.IsAmong);

    /// <summary>Returns whether the pair gave an event.</summary>
    public bool Collect(Passage source, Link[] links, Lot lot)
    {
        bool found = false;
        for (int index = 0; index < ByPattern.Length; index++)
        {
            (Pattern pattern, ExampleSet examples) = ByPattern[index];
            for (int start = 0; start < source.Length && lot.IsAmong(sampleRates[index]); start++)
            {
                if (
                    pattern.MatchesAt(source, start)
                    && MeanTarget(links, start + pattern.Length - 1) - MeanTarget(links, start) is (< 0 or > 0) and var order
                )
                {
                    examples[lot.Part].Add(new Example(source, pattern.FocusAt(start), order < 0 ? Swapped : Kept));
                    found = true;
                }
            }
        }

        return found;
    }

    public void Append(ReorderingEvents other)
    {
        foreach (var (ours, theirs) in ByPattern.Zip(other.ByPattern))
        {
            ours.Examples.Append(theirs.Examples);
        }
    }

    /// <summary>Where a source word went in the target; null if nowhere.</summary>
    private static double? MeanTarget(Link[] links, int source) =>
        links.Where(link => link.Source == source).Average(link => (double?)link.Target);
}
