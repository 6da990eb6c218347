using System.CommandLine;
using MtPrep.Cli.Display;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;

namespace MtPrep.Cli.Parsing;

/// <summary>A command that does work. Its constructor adds its flags in the order of its help, before the shared ones.</summary>
internal abstract class JobCommand : ExampleCommand
{
    private readonly Option<int?> _threads = new("--threads")
    {
        Description = "Threads to use; all cores by default. The output is the same.",
        HelpName = "N",
    };

    private readonly Option<bool> _quiet = new("--quiet") { Description = "Show only warnings and errors." };

    protected JobCommand(string name, string description, string example)
        : base(name, description, example)
    {
        Options.Add(_threads);
        Options.Add(_quiet);
        SetAction(parsed => Run(parsed, WorkFor(parsed)));
    }

    protected abstract void Run(ParseResult parsed, Work work);

    protected TOption AddOption<TOption>(TOption option)
        where TOption : Option
    {
        Options.Insert(Options.IndexOf(_threads), option);
        return option;
    }

    protected Flags<T> AddFlags<T>()
        where T : OptionSet, new() => new(option => AddOption(option));

    protected Option<string> AddFile(string flag, string help, bool required = false) =>
        AddOption(new Option<string>(flag) { Description = help, HelpName = "FILE", Required = required });

    protected Option<string> AddModel(bool required = true) => AddFile("--model", "The model file.", required);

    protected Option<string> AddOutput() =>
        AddOption(
            new Option<string>("--output", "-o") { Description = "Write here, not to standard output.", HelpName = "FILE" }
        );

    protected Argument<string> AddOperand(string name, string help, string? fallback = null)
    {
        var operand = new Argument<string>(name)
        {
            Description = help,
            DefaultValueFactory = fallback is null ? null : _ => fallback,
        };
        Arguments.Add(operand);
        return operand;
    }

    private Work WorkFor(ParseResult parsed)
    {
        int threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount;
        return threads >= 1
            ? new Work(threads, new TerminalMonitor(parsed.GetValue(_quiet), new FlagSpelling(this)), Interrupts.Cancellation)
            : throw new ConfigurationException("--threads: give a whole number of at least 1.");
    }
}
