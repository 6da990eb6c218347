using System.Runtime;

namespace MtPrep.Execution.Memory;

/// <summary>
/// Until it is disposed of, the whole heap is collected only when it has grown by half. The command's settings would do that for
/// every few large arrays, which suits the aligner, but takes a second each time that events are in memory. Young objects are
/// collected far more often meanwhile, so it does not suit a step that makes many.
/// </summary>
internal sealed class RareCollections : IDisposable
{
    private const long LeastGrowth = 512 * ByteSize.Megabyte;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    private readonly GCLatencyMode _usual = GCSettings.LatencyMode;
    private readonly PeriodicTimer _timer = new(Interval);

    public RareCollections()
    {
        GCSettings.LatencyMode = GCLatencyMode.LowLatency;
        _ = Task.Run(WatchAsync);
    }

    public void Dispose()
    {
        _timer.Dispose();
        GCSettings.LatencyMode = _usual;
    }

    private async Task WatchAsync()
    {
        long alive = long.MaxValue;
        while (await _timer.WaitForNextTickAsync())
        {
            long bytes = GC.GetTotalMemory(forceFullCollection: false);
            alive = Math.Min(alive, bytes);
            if (bytes - alive > Math.Max(alive / 2, LeastGrowth))
            {
                GC.Collect();
                alive = GC.GetTotalMemory(forceFullCollection: false);
            }
        }
    }
}
