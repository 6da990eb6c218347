using System.ComponentModel;
using System.Diagnostics;

namespace MtPrep.Execution.Slurm;

/// <summary>A call failed for a reason that passes. The controller may still have carried it out.</summary>
internal sealed class SchedulerBusyException(string message) : Exception(message);

/// <summary>A call failed with words that are not known to mean a busy controller.</summary>
internal sealed class SchedulerRefusalException(string message) : Exception(message);

/// <summary>Starts one of Slurm's programs. No shell reads its arguments.</summary>
internal static class SlurmCommand
{
    private const int KilledBySignal = 128;

    /// <summary>
    /// How long an interrupted call may go on. An sbatch that is cut short might leave a job that nobody knows of.
    /// </summary>
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Slurm's programs exit with 1 whatever went wrong, so only their words tell a busy controller from a refusal.
    /// </summary>
    private static readonly string[] PassingTroubles =
    [
        "Socket timed out",
        "Unable to contact slurm controller",
        "Zero Bytes were transmitted",
        "Communication connection failure",
        "standby mode",
        "temporarily una",
        "Transport endpoint is not connected",
        "Connection re",
    ];

    /// <summary>A user's defaults that would hide jobs from us, ask a question or wait for the job's end.</summary>
    private static readonly string[] UnwantedVariables = ["SQUEUE_", "SCANCEL_", "SBATCH_WAIT", "SBATCH_ARRAY_INX"];

    /// <summary>Returns the program's standard output.</summary>
    /// <exception cref="SchedulerBusyException">The call may work later.</exception>
    /// <exception cref="SchedulerRefusalException">It failed in any other way.</exception>
    public static string Run(string program, IEnumerable<string> arguments, CancellationToken cancellation)
    {
        using Process process = Start(program, arguments);
        process.StandardInput.Close();
        Task<string> output = ReadAll(process.StandardOutput);
        Task<string> errors = ReadAll(process.StandardError);
        while (!process.WaitForExit(StopGrace))
        {
            if (cancellation.IsCancellationRequested)
            {
                process.Kill();
            }
        }

        if (process.ExitCode == 0)
        {
            return output.Result;
        }

        cancellation.ThrowIfCancellationRequested();
        string said = string.Join(
            "; ",
            errors.Result.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        );
        string problem = $"{program} failed with exit code {process.ExitCode}: {said.TrimEnd('.')}.";
        throw process.ExitCode > KilledBySignal || PassingTroubles.Any(said.Contains)
            ? new SchedulerBusyException(problem)
            : new SchedulerRefusalException(problem);
    }

    private static Task<string> ReadAll(StreamReader pipe) =>
        Task.Factory.StartNew(pipe.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static Process Start(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string name in start.Environment.Keys.Where(name => UnwantedVariables.Any(name.StartsWith)).ToList())
        {
            start.Environment.Remove(name);
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"{program} cannot be started. Run on a node that has Slurm's commands on its PATH, or set executor: local.",
                error
            );
        }
    }
}
