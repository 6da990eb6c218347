using System.CommandLine;
using System.Runtime.InteropServices;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Pipeline;

namespace MtPrep.Cli;

/// <summary>The one place where failures become messages and exit codes.</summary>
internal static class Shell
{
    private const int Done = 0;
    private const int Failed = 1;
    private const int BadUsage = 2;
    private const int Interrupted = 130;

    /// <summary>How long a stopped job has to clean up. Only one that is blocked on a pipe takes that long.</summary>
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(3);

    private static readonly CancellationTokenSource Stop = new();

    public static CancellationToken Cancellation => Stop.Token;

    public static int Execute(RootCommand root, string[] args)
    {
        // An argument that starts with @ is a name, not a file of more arguments.
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count > 0)
        {
            string problem =
                parsed.UnmatchedTokens.Count > 0
                    ? $"'{parsed.UnmatchedTokens[0]}' is no command or flag here."
                    : parsed.Errors[0].Message;
            return Fail(
                BadUsage,
                $"{problem} See 'mtprep {string.Concat(CommandPath(parsed.CommandResult.Command).Select(name => name + " "))}--help'."
            );
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        try
        {
            parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
            return args.Length == 0 ? BadUsage : Done;
        }
        catch (Exception error)
        {
            return (error is AggregateException many ? many.Flatten().InnerExceptions[0] : error) switch
            {
                OutputClosedException => Done,
                OperationCanceledException => Fail(Interrupted, "interrupted."),
                ConfigurationException known => Fail(BadUsage, known.Message),
                OutOfMemoryException => Fail(Failed, "out of memory. Use less input, a memory budget, or a machine with more."),
                (InputException or IOException or UnauthorizedAccessException) and var known => Fail(Failed, known.Message),
                var bug => Fail(Failed, $"this is a bug in MtPrep; please report it.\n{bug}", oneLine: false),
            };
        }
    }

    /// <summary>Ends with a usage error if there is a problem.</summary>
    public static void Refuse(string? problem)
    {
        if (problem is not null)
        {
            throw new ConfigurationException(problem);
        }
    }

    private static IEnumerable<string> CommandPath(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? CommandPath(parent).Append(command.Name) : [];

    private static void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        Stop.Cancel();
        new Thread(() =>
        {
            Thread.Sleep(StopGrace);
            OutputFile.DeleteDrafts();
            ShardFolder.DeleteTemporaries();
            Environment.Exit(Interrupted);
        })
        {
            IsBackground = true,
        }.Start();
    }

    private static int Fail(int code, string message, bool oneLine = true)
    {
        Terminal.WriteLine($"error: {(oneLine ? Excerpt.Printable(message) : message)}", Terminal.Red);
        return code;
    }
}
