using System.CommandLine;
using System.ComponentModel;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Execution.Slurm;
using MtPrep.Pipeline.Configuration;

namespace MtPrep.Cli.Aligning;

/// <summary>Where a job keeps what it has finished, and the cluster that does its tasks, if any.</summary>
internal sealed record WorkFolder(string Path, SlurmOptions? Slurm);

/// <summary>The flags that let <c>align</c> resume and use a cluster.</summary>
internal sealed class ResumingFlags
{
    private readonly Flags<Settings> _settings;
    private readonly Option<string[]> _slurm = new("--slurm")
    {
        Description = "A setting for Slurm, named as under 'slurm:' in an experiment, as in partition=batch; repeat it for more.",
        HelpName = "KEY=VALUE",
        Arity = ArgumentArity.OneOrMore,
    };

    public ResumingFlags(Action<Option> addToCommand)
    {
        _settings = new Flags<Settings>(addToCommand);
        addToCommand(_slurm);
    }

    /// <summary>Null for a job that keeps nothing.</summary>
    public WorkFolder? Read(ParseResult parsed, AlignScaleOptions scale)
    {
        Settings settings = _settings.Read(parsed);
        string[] assignments = parsed.GetValue(_slurm) ?? [];
        SlurmOptions? slurm = settings.Executor == Executor.Slurm ? assignments.Aggregate(new SlurmOptions(), Assign) : null;
        ConfigurationException.ThrowIf(
            (settings.WorkDir, slurm) switch
            {
                (_, null) when assignments.Length > 0 => "--slurm is for a cluster. Add --executor slurm.",
                (null, not null) => "--executor slurm needs --work-dir, a folder that every node can reach.",
                (not null, _) when scale.TempDir is not null => "--work-dir and --temp-dir both say where shards go. Drop one.",
                _ => slurm?.Conflict(scale.Budget),
            }
        );
        return settings.WorkDir is null ? null : new WorkFolder(settings.WorkDir, slurm);
    }

    /// <summary>Each value for a list is added to it.</summary>
    private static SlurmOptions Assign(SlurmOptions options, string assignment)
    {
        Setting[] settings = [.. Setting.Of(options)];
        if (assignment.Split('=', 2) is not [var key, var text] || Array.Find(settings, s => s.Key == key) is not { } setting)
        {
            string keys = string.Join(", ", settings.Select(known => known.Key));
            throw new ConfigurationException($"--slurm: '{Excerpt.Of(assignment)}' is not KEY=VALUE with one of {keys}.");
        }

        try
        {
            string[] Appended() => [.. (IReadOnlyList<string>)setting.ValueIn(options)!, text];
            return setting.With(options, setting.IsList ? Appended() : setting.Parse(text));
        }
        catch (FormatException error)
        {
            throw new ConfigurationException($"--slurm {key}: {error.Message}", error);
        }
    }

    private sealed record Settings : OptionSet
    {
        [Description("Keep finished passes and shards in this folder. The same command, run again, goes on from there.")]
        [FilePath]
        public string? WorkDir { get; init; }

        [Description("Where the work on each shard is done: in this process, or in Slurm job arrays. The results are the same.")]
        public Executor Executor { get; init; } = Executor.Local;
    }
}
