using System.Runtime.InteropServices;
using MtPrep.Cli.Display;
using MtPrep.Core.Files;

namespace MtPrep.Cli.Parsing;

/// <summary>Turns SIGINT, SIGTERM and SIGHUP into cancellation, and ends the process itself if the job does not stop.</summary>
internal sealed class Interrupts : IDisposable
{
    public const int ExitCode = 130;

    /// <summary>How long a stopped job has to clean up. Only one that is blocked on a pipe takes that long.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private static readonly CancellationTokenSource Stop = new();

    private readonly PosixSignalRegistration[] _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal),
    ];

    public static CancellationToken Cancellation => Stop.Token;

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private static void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        Stop.Cancel();
        new Thread(ExitAfterGrace) { IsBackground = true }.Start();
    }

    private static void ExitAfterGrace()
    {
        Thread.Sleep(Grace);
        try
        {
            Draft.DeleteOpen();
            TemporaryFolder.DeleteAll();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows does not delete a file that the job or another program still has open.
            Terminal.WriteLine($"warning: temporary files may be left: {error.Message}", Terminal.Yellow);
        }

        Environment.Exit(ExitCode);
    }
}
