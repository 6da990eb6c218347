using System.ComponentModel;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Execution.Slurm;
using MtPrep.Pipeline.Configuration;

namespace MtPrep.Pipeline.Jobs;

/// <summary>The settings that let <c>align</c> resume and use a cluster.</summary>
internal sealed partial record ResumingOptions : OptionSet
{
    [Description("Keep finished passes and shards in this folder. The same command, run again, goes on from there.")]
    [FilePath(PathRole.Folder)]
    public string? WorkDir { get; init; }

    [Description("Where the work on each shard is done: in this process, or in Slurm job arrays. The results are the same.")]
    public Executor Executor { get; init; } = Executor.Local;

    [Description("A setting for Slurm, named as under 'slurm:' in an experiment, as in partition=batch; repeat it for more.")]
    [DisplayName("KEY=VALUE")]
    public IReadOnlyList<string> Slurm { get; init; } = [];

    /// <summary>Null for a job that stays in this process.</summary>
    internal SlurmOptions? ReadCluster() => Executor == Executor.Slurm ? Slurm.Aggregate(new SlurmOptions(), Assign) : null;

    internal string? Conflict(AlignScaleOptions scale) =>
        (WorkDir, ReadCluster()) switch
        {
            (_, null) when Slurm.Count > 0 => "`slurm` is for a cluster. Add `executor: slurm`.",
            (null, not null) => "`executor: slurm` needs `work_dir`, a folder that every node can reach.",
            (not null, _) when scale.TempDir is not null => "`work_dir` and `temp_dir` both say where shards go. Drop one.",
            (_, var cluster) => cluster?.Conflict(scale.Budget),
        };

    /// <summary>Each value for a list is added to it.</summary>
    private static SlurmOptions Assign(SlurmOptions options, string assignment)
    {
        Setting[] settings = [.. Setting.Of(options)];
        if (assignment.Split('=', 2) is not [var key, var text] || Array.Find(settings, s => s.Key == key) is not { } setting)
        {
            string keys = string.Join(", ", settings.Select(known => known.Key));
            throw new ConfigurationException($"`slurm`: '{Excerpt.Of(assignment)}' is not KEY=VALUE with one of {keys}.");
        }

        try
        {
            string[] Appended() => [.. (IReadOnlyList<string>)setting.ValueIn(options)!, text];
            return setting.With(options, setting.IsList ? Appended() : setting.Parse(text));
        }
        catch (FormatException error)
        {
            throw new ConfigurationException($"`slurm` {key}: {error.Message}", error);
        }
    }
}
