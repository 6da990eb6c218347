using MtPrep.Core.Errors;
using MtPrep.Core.Options;

namespace MtPrep.Checks.Findings;

/// <summary>Reads kinds of finding as users name them.</summary>
internal static class FindingKinds
{
    private static readonly Dictionary<string, FindingKind> ByName =
        Enum.GetValues<FindingKind>().ToDictionary(kind => InvariantText.Of(kind));

    /// <summary>One name, or several between commas.</summary>
    public static FindingKind[] Parse(string names) => Array.ConvertAll(names.Split(',', StringSplitOptions.TrimEntries), Named);

    private static FindingKind Named(string name) =>
        ByName.TryGetValue(name, out FindingKind kind)
            ? kind
            : throw new FormatException($"'{Excerpt.Of(name)}' is no kind of finding. Give any of {Excerpt.List(ByName.Keys)}.");
}
