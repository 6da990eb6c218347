using MtPrep.Alignment.Links;

namespace MtPrep.Models.Segmentation;

/// <summary>Finds the gaps of a source sentence at which its translation can be cut too.</summary>
internal static class Rifts
{
    /// <summary>Element g says whether the gap before word g is a rift. Element 0 is false.</summary>
    public static bool[] Find(int sourceLength, ReadOnlySpan<Link> links, RiftDefinition definition = RiftDefinition.Uncrossed)
    {
        int[] last = [.. Enumerable.Repeat(-1, sourceLength)];
        int[] firstFromHere = [.. Enumerable.Repeat(int.MaxValue, sourceLength)];
        foreach ((int source, int target) in links)
        {
            last[source] = Math.Max(last[source], target);
            firstFromHere[source] = Math.Min(firstFromHere[source], target);
        }

        for (int word = sourceLength - 2; word >= 0; word--)
        {
            firstFromHere[word] = Math.Min(firstFromHere[word], firstFromHere[word + 1]);
        }

        bool[] rifts = new bool[sourceLength];
        for (int gap = 1, lastSoFar = -1; gap < sourceLength; gap++)
        {
            lastSoFar = Math.Max(lastSoFar, last[gap - 1]);
            rifts[gap] = lastSoFar < firstFromHere[gap] && (definition == RiftDefinition.Uncrossed || last[gap - 1] == lastSoFar);
        }

        return rifts;
    }
}
