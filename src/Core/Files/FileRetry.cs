using Polly;
using Polly.Retry;

namespace MtPrep.Core.Files;

/// <summary>Repeats a file operation that failed for a passing reason, as happens on network file systems.</summary>
internal static class FileRetry
{
    private const int Retries = 4;

    public static T Run<T>(Func<T> operation)
    {
        // The first try runs bare, so that a healthy file system never pays for loading Polly.
        try
        {
            return operation();
        }
        catch (IOException error) when (IsTransient(error))
        {
            return Repeat(operation);
        }
    }

    public static void Run(Action operation) =>
        Run(() =>
        {
            operation();
            return true;
        });

    /// <summary>.NET gives the error number as the HResult on Unix, and 0x8007xxxx on Windows.</summary>
    public static bool IsTransient(IOException error) =>
        (uint)error.HResult switch
        {
            4 or 16 => true, // EINTR, EBUSY
            11 or 110 or 116 => OperatingSystem.IsLinux(), // EAGAIN, ETIMEDOUT, ESTALE
            35 or 60 or 70 => OperatingSystem.IsMacOS(), // the same three
            0x80070020 or 0x80070021 or 0x80070040 or 0x80070079 => true, // sharing, lock, lost share, time-out
            _ => false,
        };

    private static T Repeat<T>(Func<T> operation) =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = new PredicateBuilder().Handle<IOException>(IsTransient),
                    MaxRetryAttempts = Retries - 1,
                    Delay = TimeSpan.FromMilliseconds(100),
                    BackoffType = DelayBackoffType.Exponential,
                }
            )
            .Build()
            .Execute(operation);
}
