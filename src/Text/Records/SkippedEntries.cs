using MtPrep.Core.Errors;
using MtPrep.Core.Workers;

namespace MtPrep.Text.Records;

/// <summary>Counts the entries of a file that are not pairs, so that none is passed over in silence.</summary>
internal sealed class SkippedEntries(IMonitor monitor)
{
    private readonly OrderedDictionary<string, (Location First, long Count)> _byKind = [];

    public void Add(string kind, Location location)
    {
        (Location first, long count) = _byKind.GetValueOrDefault(kind, (location, 0));
        _byKind[kind] = (first, count + 1);
    }

    public void Report()
    {
        foreach ((string kind, (Location first, long count)) in _byKind)
        {
            monitor.Warn($"{first}: passed over {count} {kind}; this is the first.");
        }
    }
}
