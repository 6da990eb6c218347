using System.Diagnostics;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;

namespace MtPrep.Cli.Display;

/// <summary>Shows progress with its rate and the time left: live on a terminal, and as occasional lines in a log.</summary>
internal sealed class TerminalMonitor(bool quiet, FlagSpelling flags) : IMonitor
{
    /// <summary>A step that is over sooner is not worth a line.</summary>
    private static readonly TimeSpan Noticeable = TimeSpan.FromSeconds(0.3);

    private readonly TimeSpan _interval = TimeSpan.FromSeconds(Terminal.IsLive ? 0.1 : 10);
    private long _lastShown;

    public void Note(string message)
    {
        if (!quiet)
        {
            Terminal.WriteLine(Shown(message));
        }
    }

    public void Warn(string message) => Terminal.WriteLine($"warning: {Shown(message)}", Terminal.Yellow);

    public void Progress(StepProgress progress)
    {
        bool isDue = progress.Finished || (progress.Elapsed >= _interval && Stopwatch.GetElapsedTime(_lastShown) >= _interval);
        if (quiet || progress.Elapsed < Noticeable || !isDue)
        {
            return;
        }

        _lastShown = Stopwatch.GetTimestamp();
        if (Terminal.IsLive && !progress.Finished)
        {
            Terminal.ShowStatus(Describe(progress));
        }
        else
        {
            Terminal.WriteLine(Describe(progress));
        }
    }

    private static string Describe(StepProgress progress)
    {
        double rate = progress.Done / progress.Elapsed.TotalSeconds;
        string speed = rate < 10 ? $"{rate:0.0}/s" : $"{rate:N0}/s";
        return progress switch
        {
            { Finished: true } =>
                $"{progress.Step}: {progress.Done:N0} {progress.Unit} in {Duration(progress.Elapsed.TotalSeconds)}, {speed}",

            // Before a hundredth is done, the rate says more about starting than about the work.
            { Total: long total } when total > 0 && 100 * progress.Done >= total =>
                $"{progress.Step}: {100 * progress.Done / total}%, {speed}, {Duration((total - progress.Done) / rate)} left",
            _ => $"{progress.Step}: {progress.Done:N0} {progress.Unit}, {speed}",
        };
    }

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 100 => $"{seconds:0.0} s",
            < 6000 => $"{seconds / 60:0.0} min",
            _ => $"{seconds / 3600:0.0} h",
        };

    private string Shown(string message) => Excerpt.Printable(flags.ApplyTo(message));
}
