using MtPrep.Core.Errors;
using MtPrep.Core.Workers;

namespace MtPrep.Text.Formats;

/// <summary>Counts the entries of a file that are not pairs, so that none is passed over in silence.</summary>
internal sealed class SkippedEntries(IMonitor monitor)
{
    private readonly OrderedDictionary<string, (Location First, long Count)> _byKind = [];

    public void Add(string kind, Location location) =>
        _byKind[kind] = _byKind.TryGetValue(kind, out var seen) ? (seen.First, seen.Count + 1) : (location, 1);

    public void Report()
    {
        foreach ((string kind, (Location first, long count)) in _byKind)
        {
            monitor.Warn($"{first}: passed over {count} {kind}; this is the first.");
        }
    }
}
