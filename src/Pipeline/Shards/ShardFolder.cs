using System.Collections.Concurrent;
using MtPrep.Core.Files;

namespace MtPrep.Pipeline;

/// <summary>
/// Where the shards of a job are. Each file is named after all that it was made from, so a later run finds it again.
/// </summary>
internal sealed class ShardFolder : IDisposable
{
    private static readonly ConcurrentDictionary<string, bool> Temporaries = [];

    private readonly HashSet<string> _kept = [];

    public ShardFolder(string path)
    {
        OutputFile.CreateFolder(path);
        FullPath = Path.GetFullPath(path);
    }

    public string FullPath { get; }

    public static string TemporaryPath(string? parent) =>
        Path.GetFullPath(Path.Combine(parent ?? Path.GetTempPath(), $"mtprep-shards-{Path.GetRandomFileName()}"));

    /// <summary>A new folder, for its owner's eyes only, that goes when it is disposed of.</summary>
    public static ShardFolder Temporary(string path)
    {
        var folder = new ShardFolder(path);
        Temporaries[folder.FullPath] = true;
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(folder.FullPath, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return folder;
    }

    /// <summary>Removes every temporary folder, for a process that must end without unwinding.</summary>
    public static void DeleteTemporaries() => Temporaries.Keys.ToList().ForEach(DeleteIfTemporary);

    public string PathOf(string kind, string key, int shard) => Path.Combine(FullPath, $"{kind}.{key}.{shard}");

    public ShardFiles FilesOf(string kind, string key, ShardLayout layout)
    {
        string cut = Checkpoints.Key(key, layout.ShardPairs);
        return new([.. layout.Shards().Select(shard => PathOf(kind, cut, shard))]);
    }

    /// <summary>Saves files from <see cref="Prune"/>, because a run with other settings may want them.</summary>
    public ShardFiles Keep(ShardFiles files)
    {
        _kept.UnionWith(files.Paths);
        return files;
    }

    public void Prune() => Array.ForEach([.. Directory.GetFiles(FullPath).Except(_kept)], File.Delete);

    public void Dispose() => DeleteIfTemporary(FullPath);

    private static void DeleteIfTemporary(string path)
    {
        if (Temporaries.TryRemove(path, out _))
        {
            Directory.Delete(path, recursive: true);
        }
    }
}
