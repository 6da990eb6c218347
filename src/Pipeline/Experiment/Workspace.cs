using Microsoft.Extensions.DependencyInjection;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Slurm;
using MtPrep.Execution.Tasks;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Experiment;

/// <summary>Where a job that learns keeps its shards, and who runs its tasks.</summary>
internal sealed record Workspace(ScaleOptions Scale)
{
    /// <summary>Keeps what is finished, for the job to resume from. Without one, the shards are temporary.</summary>
    public string? Folder { get; init; }

    public string? TempDir { get; init; }

    /// <summary>A cluster needs a <see cref="Folder"/>.</summary>
    public SlurmOptions? Slurm { get; init; }

    public IReadOnlyList<IModelKind> Kinds { get; init; } = ModelKinds.BuiltIn;

    public CorpusExtensions Extensions { get; init; } = CorpusExtensions.None;

    /// <summary>See <see cref="MemoryGuard.Start"/>.</summary>
    public bool CollectsOften { get; init; } = true;

    /// <summary>Lends the steps to a job. What they make is on the disk only until it returns.</summary>
    public T Use<T>(Work work, Func<IServiceProvider, T> job)
    {
        using IDisposable guard = MemoryGuard.Start(Scale.Budget, work.Monitor, CollectsOften);
        return Folder is null ? UseTemporaryFolder(work, job) : UseFolder(ShellPath.Of(Folder), work, job);
    }

    public void Use(Work work, Action<IServiceProvider> job) =>
        Use(work, steps =>
        {
            job(steps);
            return true;
        });

    private T UseFolder<T>(string folder, Work work, Func<IServiceProvider, T> job)
    {
        using var cache = Cache.InRunFolder(folder, Build.KeyOf(Kinds), work.Monitor);
        using SlurmExecutor? cluster =
            Slurm is null ? null : new(Slurm, Scale.Budget, Wiring.TaskFormatFor(Kinds, work), folder, work);
        using ServiceProvider steps = Wiring.Compose(cache, Scale, work, Extensions, cluster);
        T result = job(steps);
        cache.Prune();
        return result;
    }

    private T UseTemporaryFolder<T>(Work work, Func<IServiceProvider, T> job)
    {
        string folder = TemporaryFolder.NewPath(TempDir);
        try
        {
            using var cache = Cache.Temporary(folder, work.Monitor);
            using ServiceProvider steps = Wiring.Compose(cache, Scale, work, Extensions);
            return job(steps);
        }
        catch (InputException error) when (error.Message.StartsWith(folder, StringComparison.Ordinal))
        {
            throw new InputException($"{error.Message} The corpus's shards go where `temp_dir` says.", error);
        }
    }
}
