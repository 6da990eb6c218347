using System.Diagnostics;

namespace MtPrep.Pipeline;

internal sealed record StageCost(string Stage, double Seconds, double PeakMegabytes);

/// <summary>Notes what each stage of one run has cost, for the report.</summary>
internal sealed class StageClock
{
    private readonly Stopwatch _lap = Stopwatch.StartNew();
    private readonly List<StageCost> _costs = [];

    public IReadOnlyList<StageCost> Costs => _costs;

    public static double PeakMegabytes()
    {
        using var process = Process.GetCurrentProcess();
        return Math.Max(process.PeakWorkingSet64, Environment.WorkingSet) / 1e6;
    }

    /// <summary>Ends a stage, and passes its result through.</summary>
    public T Lap<T>(string stage, T result)
    {
        _costs.Add(new StageCost(stage, _lap.Elapsed.TotalSeconds, PeakMegabytes()));
        _lap.Restart();
        return result;
    }
}
