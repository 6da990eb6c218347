using System.Diagnostics;

namespace MtPrep.Core.Workers;

/// <summary>Counts the items of one named step for the monitor.</summary>
internal sealed class ProgressCounter(IMonitor monitor, string name, string unit, long? total)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private long _done;

    public void Advance(long items) => Report(Interlocked.Add(ref _done, items), finished: false);

    public void Finish() => Report(Interlocked.Read(ref _done), finished: true);

    private void Report(long done, bool finished) =>
        monitor.Progress(new StepProgress(name, unit, done, total, Stopwatch.GetElapsedTime(_started), finished));
}
