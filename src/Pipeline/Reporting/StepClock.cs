using System.Diagnostics;

namespace MtPrep.Pipeline.Reporting;

internal sealed record StepCost(string Step, double Seconds, double PeakMegabytes);

/// <summary>Notes what each step of one run has cost, for the report.</summary>
internal sealed class StepClock
{
    private readonly Stopwatch _sinceLastStep = Stopwatch.StartNew();
    private readonly List<StepCost> _costs = [];

    public IReadOnlyList<StepCost> Costs => _costs;

    public static double PeakMegabytes()
    {
        using var process = Process.GetCurrentProcess();
        return Math.Max(process.PeakWorkingSet64, Environment.WorkingSet) / 1e6;
    }

    public void Finished(string step)
    {
        _costs.Add(new StepCost(step, _sinceLastStep.Elapsed.TotalSeconds, PeakMegabytes()));
        _sinceLastStep.Restart();
    }
}
