using MtPrep.Alignment.Links;

namespace MtPrep.Models.Segmentation;

/// <summary>Finds the gaps of a source sentence at which its translation can be cut too.</summary>
internal static class Rifts
{
    /// <summary>Element g says whether the gap before word g is a rift. Element 0 is false.</summary>
    public static bool[] Find(int sourceLength, Link[] links, RiftDefinition definition = RiftDefinition.Uncrossed)
    {
        (int LastOnLeft, int FirstOnRight)[] bounds = TargetBounds(sourceLength, links);
        bool[] rifts = new bool[sourceLength];
        for (int gap = 1; gap < sourceLength; gap++)
        {
            (int last, int first) = bounds[gap];
            rifts[gap] = last < first && (
                definition == RiftDefinition.Uncrossed || last < 0 || links.Contains(new(gap - 1, last))
            );
        }

        return rifts;
    }

    /// <summary>
    /// For the gap before each word, the last target position that is linked to its left, or −1, and the first that is linked to
    /// its right, or <see cref="int.MaxValue"/>.
    /// </summary>
    public static (int LastOnLeft, int FirstOnRight)[] TargetBounds(int sourceLength, Link[] links)
    {
        (int LastOnLeft, int FirstOnRight)[] bounds = [.. Enumerable.Repeat((-1, int.MaxValue), sourceLength + 1)];
        foreach ((int source, int target) in links)
        {
            bounds[source + 1].LastOnLeft = Math.Max(bounds[source + 1].LastOnLeft, target);
            bounds[source].FirstOnRight = Math.Min(bounds[source].FirstOnRight, target);
        }

        for (int gap = 1; gap <= sourceLength; gap++)
        {
            bounds[gap].LastOnLeft = Math.Max(bounds[gap].LastOnLeft, bounds[gap - 1].LastOnLeft);
        }

        for (int gap = sourceLength - 1; gap >= 0; gap--)
        {
            bounds[gap].FirstOnRight = Math.Min(bounds[gap].FirstOnRight, bounds[gap + 1].FirstOnRight);
        }

        return bounds;
    }
}
