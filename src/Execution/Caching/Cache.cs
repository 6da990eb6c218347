using System.Collections.Concurrent;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;

namespace MtPrep.Execution.Caching;

/// <summary>
/// Keeps results on the disk under a hash of all that they were made from, the program included. A run that was killed, a changed
/// setting and the runs of a sweep find there whatever they have in common. A result is one checkpoint, or a file for each shard.
/// </summary>
internal sealed class Cache : IDisposable
{
    private const string PartName = "checkpoint";

    /// <summary>Null for a temporary cache, in which no later run could find a checkpoint.</summary>
    private readonly string? _checkpointFolder;

    private readonly string _shardFolder;
    private readonly ContentKey _build;
    private readonly IMonitor _monitor;
    private readonly IDisposable _ownership;
    private readonly ConcurrentDictionary<string, bool> _kept = [];

    private Cache(string? checkpointFolder, string shardFolder, ContentKey build, IMonitor monitor, IDisposable ownership)
    {
        _checkpointFolder = checkpointFolder;
        _shardFolder = Path.GetFullPath(shardFolder);
        _build = build;
        _monitor = monitor;
        _ownership = ownership;
    }

    /// <summary>The cache of a run's folder, which it locks against a second run.</summary>
    public static Cache InRunFolder(string runFolder, ContentKey build, IMonitor monitor)
    {
        string checkpoints = Path.Combine(runFolder, ".checkpoints");
        string shards = Path.Combine(checkpoints, "shards");
        OutputFile.CreateFolder(checkpoints);
        OutputFile.CreateFolder(shards);
        FileStream folderLock = Lock(Path.Combine(checkpoints, "lock"), runFolder);

        // The tasks of an earlier driver may still be writing shards, so drafts of those stay until this run ends.
        Draft.DeleteAllIn(checkpoints);
        return new Cache(checkpoints, shards, build, monitor, folderLock);
    }

    /// <summary>A cache in a new folder, which goes when the cache is disposed of.</summary>
    public static Cache Temporary(string path, IMonitor monitor) =>
        new(checkpointFolder: null, path, build: default, monitor, new TemporaryFolder(path));

    public T GetOrAdd<T>(string name, ContentKey key, Action<PartWriter, T> write, Func<PartReader, T> read, Func<T> compute)
        where T : class => Find(name, key, read) ?? Save(name, key, write, compute());

    /// <summary>A damaged checkpoint counts as missing, since its step can simply run again.</summary>
    public T? Find<T>(string name, ContentKey key, Func<PartReader, T> read)
        where T : class
    {
        string? path = KeepCheckpoint(name, key);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            T found = ModelFile.Parse(path, ModelFile.Read(path).GetValueOrDefault(PartName), read);
            _monitor.Note($"{name}: reused from an earlier run");
            return found;
        }
        catch (InputException)
        {
            _monitor.Warn($"{path}: the checkpoint is damaged, so its step runs again.");
            return null;
        }
    }

    public T Save<T>(string name, ContentKey key, Action<PartWriter, T> write, T value)
    {
        if (KeepCheckpoint(name, key) is { } path)
        {
            using var file = OutputFile.Create(path);
            ModelFile.Write(file, [new(PartName, PartWriter.BytesOf(value, write))]);
            file.Commit();
        }

        return value;
    }

    /// <summary>Where one shard's file of a result is, or will be.</summary>
    public string ShardPath(string name, ContentKey key, int shard) =>
        Path.Combine(_shardFolder, $"{name}.{ContentKey.Of(_build, key)}.{shard}");

    public ShardFiles ShardsOf(string name, ContentKey key, ShardLayout layout)
    {
        var keyOfCut = ContentKey.Of(key, layout.ShardPairs);
        return new ShardFiles([.. layout.Shards().Select(shard => ShardPath(name, keyOfCut, shard))]);
    }

    /// <summary>A path for a file that a step writes, reads and is done with.</summary>
    public string ScratchPath(string name) => Path.Combine(_shardFolder, $"{name}.scratch");

    /// <summary>Saves a checkpoint from <see cref="Prune"/>, as finding or saving it does, and returns its path.</summary>
    public string? KeepCheckpoint(string name, ContentKey key)
    {
        if (_checkpointFolder is null)
        {
            return null;
        }

        string path = Path.Combine(_checkpointFolder, $"{name.Replace(' ', '-')}.{ContentKey.Of(_build, key)}.checkpoint");
        _kept[path] = true;
        return path;
    }

    /// <summary>Saves shards from <see cref="Prune"/>, because a run with other settings may want them.</summary>
    public ShardFiles Keep(ShardFiles files)
    {
        foreach (string path in files.Paths)
        {
            _kept[path] = true;
        }

        return files;
    }

    /// <summary>Deletes what the finished run has not kept, so that the folder does not grow without end.</summary>
    public void Prune()
    {
        string[] checkpoints = _checkpointFolder is null ? [] : Directory.GetFiles(_checkpointFolder, "*.checkpoint");
        foreach (string path in checkpoints.Concat(Directory.GetFiles(_shardFolder)).Except(_kept.Keys))
        {
            File.Delete(path);
        }
    }

    public void Dispose() => _ownership.Dispose();

    private static FileStream Lock(string path, string runFolder)
    {
        try
        {
            return FileLock.Take(path);
        }
        catch (IOException error) when (FileRetry.IsTransient(error))
        {
            throw new InputException($"{runFolder}: another run is using this folder. Wait for it, or choose another.", error);
        }
    }
}
