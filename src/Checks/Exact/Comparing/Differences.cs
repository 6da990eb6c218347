using MtPrep.Checks.Findings;
using MtPrep.Text.Markup;

namespace MtPrep.Checks.Exact.Comparing;

/// <summary>Makes findings of what one side has and the other lacks, in the same words for every kind.</summary>
internal static class Differences
{
    /// <summary>Items are the same if their keys are. If they are counted, each needs its own on the other side.</summary>
    public static Finding[] Between(FindingKind kind, (Item, string)[] source, (Item, string)[] target, bool areCounted) =>
        source is [] && target is []
            ? []
            : Of(
                kind,
                [.. LostCodes.Lacking(source, target, _ => areCounted)],
                [.. LostCodes.Lacking(target, source, _ => areCounted)]
            );

    /// <summary>The first that is lost is taken to have become the first that is added, and so on.</summary>
    public static Finding[] Of(FindingKind kind, Item[] lost, Item[] added) =>
    [
        .. lost.Zip(added, (before, after) => Changed(kind, before, after)),
        .. lost.Skip(added.Length).Select(item => Lost(kind, item)),
        .. added.Skip(lost.Length).Select(item => Added(kind, item)),
    ];

    public static Finding Changed(FindingKind kind, Item before, Item after)
    {
        (string was, string now) = (before.Quoted(after.Written), after.Quoted(before.Written));
        return new(kind, Side.Target, after.Range, $"The {NameOf(kind)} is {was} in the source and {now} in the target.");
    }

    private static Finding Lost(FindingKind kind, Item item) =>
        new(kind, Side.Source, item.Range, $"The target lacks the {NameOf(kind)} {item.Quoted()}.");

    private static Finding Added(FindingKind kind, Item item) =>
        new(kind, Side.Target, item.Range, $"The target adds the {NameOf(kind)} {item.Quoted()}.");

    private static string NameOf(FindingKind kind) => kind.ToString().ToLowerInvariant();
}
