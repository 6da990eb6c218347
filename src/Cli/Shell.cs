using System.CommandLine;
using MtPrep.Cli.Display;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Printing;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Execution.Memory;

namespace MtPrep.Cli;

/// <summary>The one place where failures become messages and exit codes.</summary>
internal static class Shell
{
    private const int Done = 0;
    private const int Failed = 1;
    private const int BadUsage = 2;
    private const int Incomplete = 3;
    private const int HasFindings = 4;

    public static int Execute(RootCommand root, string[] args)
    {
        // An argument that starts with @ is a name, not a file of more arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, parsing);
        if (parsed.Errors.Count > 0)
        {
            return Fail(BadUsage, DescribeUsageError(parsed));
        }

        MemoryGuard.OwnProcess();
        using var interrupts = new Interrupts();
        try
        {
            parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
            return args.Length == 0 ? BadUsage : Done;
        }
        catch (Exception error)
        {
            Exception first = error is AggregateException many ? many.Flatten().InnerExceptions[0] : error;
            return Report(first, new FlagSpelling(parsed.CommandResult.Command));
        }
    }

    private static int Report(Exception error, FlagSpelling flags) =>
        error switch
        {
            OutputClosedException => Done,
            IncompleteException => Fail(Incomplete, error.Message),
            FindingsException => Fail(HasFindings, error.Message),

            // A job that was slow to stop fails in any way, once its files have been removed.
            _ when Interrupts.Cancellation.IsCancellationRequested => Fail(Interrupts.ExitCode, "interrupted."),
            ConfigurationException => Fail(BadUsage, flags.ApplyTo(error.Message)),
            OutOfMemoryException => Fail(Failed, "out of memory. Use less input, a memory budget, or a machine with more."),
            InputException or IOException or UnauthorizedAccessException => Fail(Failed, flags.ApplyTo(error.Message)),
            _ => Fail(Failed, $"this is a bug in MtPrep; please report it.\n{error}", oneLine: false),
        };

    private static string DescribeUsageError(ParseResult parsed)
    {
        string problem = parsed.UnmatchedTokens is [var stray, ..]
            ? $"'{stray}' is no command or flag here."
            : parsed.Errors[0].Message;
        return $"{problem} See '{PathOf(parsed.CommandResult.Command)} --help'.";
    }

    private static string PathOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? $"{PathOf(parent)} {command.Name}" : "mtprep";

    private static int Fail(int code, string message, bool oneLine = true)
    {
        Terminal.WriteLine($"error: {(oneLine ? Excerpt.Printable(message) : message)}", Terminal.Red);
        return code;
    }
}
