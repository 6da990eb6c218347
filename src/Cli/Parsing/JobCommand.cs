using System.CommandLine;
using MtPrep.Cli.Display;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Jobs;

namespace MtPrep.Cli.Parsing;

/// <summary>A command that reads a job from its flags and runs it.</summary>
internal sealed class JobCommand<TJob> : ExampleCommand
    where TJob : Job, new()
{
    private readonly Flags<TJob> _job;

    private readonly Option<int?> _threads = new("--threads")
    {
        Description = "Threads to use; all cores by default. The output is the same.",
        HelpName = "N",
    };

    private readonly Option<bool> _quiet = new("--quiet") { Description = "Show only warnings and errors." };

    public JobCommand(string name, string description, string example)
        : base(name, description, example) => _job = new Flags<TJob>(this);

    /// <summary>For a job that writes its own output.</summary>
    public Command Running(Action<TJob, Work> run) => Finish((job, _, work) => run(job, work));

    /// <summary>For a job whose results a printer formats. The printer's settings are flags too.</summary>
    public Command PrintedBy<TPrinter>()
        where TPrinter : OptionSet, IJobPrinter<TJob>, new()
    {
        var printer = new Flags<TPrinter>(this);
        return Finish((job, parsed, work) => printer.Read(parsed).Run(job, work));
    }

    private JobCommand<TJob> Finish(Action<TJob, ParseResult, Work> run)
    {
        Add(_threads);
        Add(_quiet);
        SetAction(parsed => run((TJob)(_job.Read(parsed) with { Given = _job.Given(parsed) }), parsed, WorkFor(parsed)));
        return this;
    }

    private Work WorkFor(ParseResult parsed)
    {
        int threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount;
        var monitor = new TerminalMonitor(parsed.GetValue(_quiet), new FlagSpelling(this));
        return threads >= 1
            ? new Work(threads, monitor, Interrupts.Cancellation)
            : throw new ConfigurationException("--threads: give a whole number of at least 1.");
    }
}
