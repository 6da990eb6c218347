using System.CommandLine;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Execution.Memory;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Cli.Experiments;

internal sealed class RunCommand : JobCommand
{
    private readonly Argument<string> _config;
    private readonly Option<string> _folder = new("--out")
    {
        Description = "The folder for the results. Default: out/ and the configuration's name.",
        HelpName = "DIR",
    };

    private readonly Option<string[]> _overrides = new("--set")
    {
        Description = "Change one setting; repeat it for more.",
        HelpName = "KEY=VALUE",
        Arity = ArgumentArity.OneOrMore,
    };

    public RunCommand()
        : base(
            "run",
            "Run the experiment that a YAML file describes.",
            "mtprep run mtprep.yaml --out results --set corpus.limit=100000"
        )
    {
        _config = AddOperand("CONFIG", "The YAML configuration.");
        AddOption(_folder);
        AddOption(_overrides);
    }

    /// <summary>How the user started us, so that a suggested command works as it stands.</summary>
    private static string ProgramName =>
        AppContext.BaseDirectory.StartsWith(Path.GetFullPath("src/Cli/bin"), StringComparison.Ordinal)
            ? "dotnet run --project src/Cli -c Release --"
            : "mtprep";

    protected override void Run(ParseResult parsed, Work work)
    {
        string path = parsed.GetRequiredValue(_config);
        string folder = parsed.GetValue(_folder) ?? Path.Combine("out", Path.GetFileNameWithoutExtension(path));
        RunPlan plan = ConfigFile.Load(path, parsed.GetValue(_overrides) ?? [], ModelKinds.BuiltIn);
        MemoryGuard.Start(plan.Shared.Budget, work.Monitor, collectsOften: plan.Shared.Budget.Bytes is not null);
        FinishedRuns runs = new Runs(plan, folder, work) { ProgramName = ProgramName }.RunAll();
        OutputFile.WriteAll(null, runs.Summary);
    }
}
