using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Files;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Runs the experiment that a YAML file describes. Its other inputs and its outputs follow from that file.</summary>
internal sealed partial record RunJob : Job
{
    [Description("The YAML configuration.")]
    [FilePath]
    [Operand]
    [Required]
    public string Config { get; init; } = "";

    [Description("The folder for the results. Default: out/ and the configuration's name.")]
    [FilePath(PathRole.Folder)]
    public string? Out { get; init; }

    [Description("Change one setting; repeat it for more.")]
    [DisplayName("KEY=VALUE")]
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>How the commands that the summary suggests start.</summary>
    internal string ProgramName { get; init; } = "mtprep";

    internal CorpusExtensions Extensions { get; init; } = CorpusExtensions.None;

    public FinishedRuns Run(Work work)
    {
        RunPlan plan = ConfigFile.Load(Config, Set, ModelKinds.BuiltIn);
        string folder = Out ?? Path.Combine("out", Path.GetFileNameWithoutExtension(Config));
        var runs = new Runs(plan, folder, work) { ProgramName = ProgramName, Extensions = Extensions };

        // The outputs are only checked here, and opened at the end: a run takes long, and may well be killed.
        IEnumerable<string> inputs = plan.Variants.SelectMany(variant => InputsOf(variant.Config)).Distinct();
        new JobFiles([.. IsResolvedCopy(plan, folder) ? inputs : inputs.Append(Config)], [.. runs.Outputs]).RefuseClashes();
        return runs.RunAll();
    }

    /// <summary>A run in this process ignores the cluster's settings, so the program that they name need not exist.</summary>
    private static IEnumerable<string> InputsOf(ExperimentConfig config)
    {
        CorpusOptions corpus = config.Corpus;
        IEnumerable<string> named =
            JobFiles.Of(config.Executor == Executor.Slurm ? config : config with { Slurm = new() }).Inputs;
        return config.Pairing.AppliesTo(corpus)
            ? named.Except([.. corpus.Source, .. corpus.Target]).Concat(config.Pairing.FilesOf(corpus, Work.Silent.Monitor).Paths)
            : named;
    }

    /// <summary>The configuration that a run wrote can be run in its own folder, as each of its lines is written again.</summary>
    private bool IsResolvedCopy(RunPlan plan, string folder) =>
        !plan.IsSweep
        && JobFiles.AreOneFile(Config, Path.Combine(folder, RunResult.ConfigName))
        && !File.ReadLines(ShellPath.Of(Config)).Except(OptionYaml.Format(plan.Shared).Split('\n')).Any();
}
