using System.Diagnostics;
using System.Text;
using MtPrep.Corpora.Formats;

namespace MtPrep.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public string[] Lines => Succeeded().Output.Split('\n')[..^1];

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit code {ExitCode}: {Errors}");
        return this;
    }

    /// <summary>
    /// Asserts the exit code, and that the last line of standard error is the only error and holds these words.
    /// </summary>
    public void Failed(int exitCode, params string[] words)
    {
        Assert.True(ExitCode == exitCode, $"exit code {ExitCode}: {Errors}");
        string last = Errors.TrimEnd().Split('\n')[^1];
        Assert.StartsWith("error: ", last);
        Assert.All(words, word => Assert.Contains(word, last));
    }
}

/// <summary>Starts the real program, as a user does.</summary>
internal static class Mtprep
{
    /// <summary>Only a hang takes this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>The program that was built with the tests, which the JIT compiles.</summary>
    public static string Portable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "mtprep.exe" : "mtprep");

    /// <summary>Another build, to run every command in its place. CI names the native one.</summary>
    public static string? Named { get; } = Environment.GetEnvironmentVariable("MTPREP_PROGRAM");

    public static string Program => Named ?? Portable;

    public static Process Start(string program, IEnumerable<string> arguments, string folder)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = utf8,
                StandardOutputEncoding = utf8,
                StandardErrorEncoding = utf8,
                Environment =
                {
                    ["PATH"] = Path.GetDirectoryName(Program) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
                    ["DOTNET_ROOT"] = SdkMessages.DotnetRoot,
                },
            }
        )!;
    }

    public static Outcome Finish(Process process, string input)
    {
        using (process)
        {
            (Task<string> output, Task<string> errors) = (
                OnOwnThread(process.StandardOutput.ReadToEnd),
                OnOwnThread(process.StandardError.ReadToEnd)
            );
            Feed(process, input);
            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("The program hung.");
            }

            return new Outcome(process.ExitCode, output.Result, errors.Result);
        }
    }

    /// <summary>Tests block many of the pool's threads, so work that must go on meanwhile cannot wait for one.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Feed(Process process, string input)
    {
        try
        {
            using StreamWriter standardInput = process.StandardInput;
            standardInput.Write(input);
        }
        catch (IOException)
        {
            // A program may end before it reads, as on an error. Its exit code and output still say what it did.
        }
    }
}
