using System.CommandLine;
using MtPrep.Core.Files;
using MtPrep.Pipeline;

namespace MtPrep.Cli.Commands;

internal static class ExperimentCommands
{
    /// <summary>How the user started us, so that a suggested command works as it stands.</summary>
    private static string ProgramName =>
        AppContext.BaseDirectory.StartsWith(Path.GetFullPath("src/Cli/bin"), StringComparison.Ordinal)
            ? "dotnet run --project src/Cli -c Release --"
            : "mtprep";

    public static Command Run()
    {
        var command = new JobCommand(
            "run",
            "Run the experiment that a YAML file describes.",
            "mtprep run mtprep.yaml --out results --set corpus.limit=100000"
        );
        Argument<string> config = command.Operand("CONFIG", "The YAML configuration.");
        Option<string> folder = command.Add(
            new Option<string>("--out")
            {
                Description = "The folder for the results. Default: out/ and the configuration's name.",
                HelpName = "DIR",
            }
        );
        Option<string[]> overrides = command.Add(
            new Option<string[]>("--set")
            {
                Description = "Change one setting; repeat it for more.",
                HelpName = "KEY=VALUE",
                Arity = ArgumentArity.OneOrMore,
            }
        );
        return command.Does(
            (parsed, work) =>
            {
                string path = parsed.GetRequiredValue(config);
                string output = parsed.GetValue(folder) ?? Path.Combine("out", Path.GetFileNameWithoutExtension(path));
                Plan plan = ConfigFile.Load(path, parsed.GetValue(overrides) ?? []);
                MemoryGuard.Start(plan.Shared.Budget, work.Monitor);
                OutputFile.WriteAll(null, RunJob.Run(plan, output, ProgramName, CorpusExtensions.None, work).Summary);
            }
        );
    }

    /// <summary>
    /// Only <c>run</c> calls it, on the nodes of a cluster, so it is no part of the command line that users can rely on.
    /// </summary>
    public static Command Task()
    {
        var command = new JobCommand("task", "Run one task of an experiment on one shard.", "mtprep task FILE --shard 7")
        {
            Hidden = true,
        };
        Argument<string> file = command.Operand("FILE", "The task.");
        Option<int> shard = command.Add(new Option<int>("--shard") { Description = "The shard, from 0.", Required = true });
        Flags<ScaleOptions> scale = command.Flags<ScaleOptions>();
        return command.Does(
            (parsed, work) =>
            {
                MemoryBudget budget = scale.Read(parsed).Budget;
                MemoryGuard.Start(budget, work.Monitor);
                TaskJob.Run(parsed.GetRequiredValue(file), parsed.GetValue(shard), budget.Fit(work));
            }
        );
    }

    public static Command Init()
    {
        var command = new JobCommand("init", "Write a starter configuration that runs as it is.", "mtprep init my-experiment");
        Argument<string> folder = command.Operand("DIR", "The folder to write it in.", fallback: ".");
        return command.Does((parsed, _) => InitJob.Run(parsed.GetRequiredValue(folder)));
    }

    public static Command Inspect()
    {
        var command = new JobCommand(
            "inspect",
            "Describe what a model holds and how it was made.",
            "mtprep inspect model.mtprep"
        );
        (Argument<string> model, Option<string> output) = (command.Operand("MODEL", "The model file."), command.Output());
        return command.Does((parsed, _) => InspectJob.Run(parsed.GetRequiredValue(model), parsed.GetValue(output)));
    }
}
