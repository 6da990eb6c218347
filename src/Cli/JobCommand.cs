using System.CommandLine;
using MtPrep.Core.Workers;

namespace MtPrep.Cli;

/// <summary>A command with an example in its help and the flags that all commands share.</summary>
internal sealed class JobCommand(string name, string description, string example) : Command(name, description)
{
    public string Example => example;

    public Flags<T> Flags<T>()
        where T : class, new() => new(this);

    public Option<string> File(string flag, string help, bool required = false) =>
        Add(
            new Option<string>(flag)
            {
                Description = help,
                HelpName = "FILE",
                Required = required,
            }
        );

    public Option<string> Model(bool required = true) => File("--model", "The model file.", required);

    public Option<string> Output() =>
        Add(new Option<string>("--output", "-o") { Description = "Write here, not to standard output.", HelpName = "FILE" });

    public Argument<string> Operand(string operand, string help, string? fallback = null)
    {
        Arguments.Add(
            new Argument<string>(operand) { Description = help, DefaultValueFactory = fallback is null ? null : _ => fallback }
        );
        return (Argument<string>)Arguments[^1];
    }

    public Option<T> Add<T>(Option<T> option)
    {
        Options.Add(option);
        return option;
    }

    public JobCommand Does(Action<ParseResult, Work> job)
    {
        Option<int?> threads = Add(
            new Option<int?>("--threads")
            {
                Description = "Threads to use; all cores by default. The output is the same.",
                HelpName = "N",
            }
        );
        Option<bool> quiet = Add(new Option<bool>("--quiet") { Description = "Show only warnings and errors." });
        SetAction(parsed =>
            job(
                parsed,
                new Work(
                    parsed.GetValue(threads) switch
                    {
                        < 1 => throw new ConfigurationException("--threads: give a whole number of at least 1."),
                        var count => count ?? Environment.ProcessorCount,
                    },
                    new TerminalMonitor(parsed.GetValue(quiet)),
                    Shell.Cancellation
                )
            )
        );
        return this;
    }
}
