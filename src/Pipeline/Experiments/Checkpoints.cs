using System.IO.Hashing;
using System.Text;
using MtPrep.Alignment;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Model;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Pipeline;

/// <summary>A stage's result, and a key for all that it was made from.</summary>
internal readonly record struct Keyed<T>(T Value, string Key);

/// <summary>
/// Keeps each finished stage in a run's folder, under a hash of its inputs and settings. A run that was killed, a changed setting
/// and the runs of a sweep all find there whatever they have in common. It also locks the folder against a second run.
/// </summary>
internal sealed class Checkpoints : IDisposable
{
    private const string PartName = "checkpoint";

    /// <summary>Other code may give other results, even under the same version number.</summary>
    public static readonly string Build = string.Concat(
        new[]
        {
            typeof(Corpus),
            typeof(AlignmentModel),
            typeof(MaxEntModel),
            typeof(Tagger),
            typeof(WordSenseModel),
            typeof(ReorderingModel),
            typeof(SegmentationModel),
            typeof(Checkpoints),
        }.Select(layer => layer.Module.ModuleVersionId)
    );

    private readonly string _folder;
    private readonly IMonitor _monitor;
    private readonly FileStream _lock;
    private readonly HashSet<string> _used = [];

    public Checkpoints(string runFolder, IMonitor monitor)
    {
        (_folder, _monitor) = (Path.Combine(runFolder, ".checkpoints"), monitor);
        OutputFile.CreateFolder(_folder);
        try
        {
            // The system releases the lock however the process ends.
            _lock = new FileStream(Path.Combine(_folder, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (FileRetry.IsTransient(error))
        {
            throw new InputException(
                $"{runFolder}: another run is using this folder. Wait for it, or choose another with --out.",
                error
            );
        }

        OutputFile.DeleteLeftovers(runFolder);
        OutputFile.DeleteLeftovers(_folder);
    }

    /// <summary>The tasks of an earlier driver may still be writing there, so its leftovers stay until this run ends.</summary>
    public string ShardsPath => Path.Combine(_folder, "shards");

    /// <summary>A key for these earlier keys, values and options records.</summary>
    public static string Key(params object?[] inputs)
    {
        static string Spell(object? input) =>
            input is null or string or ValueType ? Setting.Format(input ?? "") : ConfigFile.Format(input, portable: true);
        byte[] text = Encoding.UTF8.GetBytes(string.Join('\0', inputs.Select(Spell).Prepend(Build)));
        return Convert.ToHexStringLower(XxHash128.Hash(text));
    }

    /// <summary>A key for a file's bytes. A pipe cannot be read twice, so it gets a key that matches nothing.</summary>
    public static string KeyOfFile(string? path)
    {
        if (path is null || new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return path is null ? "" : Guid.NewGuid().ToString();
        }

        using FileStream file = ReadableFile.Open(path);
        var hash = new XxHash128();
        hash.Append(file);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public T GetOrAdd<T>(string stage, string key, Action<PartWriter, T> write, Func<PartReader, T> read, Func<T> compute)
        where T : class => Find(stage, key, read) ?? Save(stage, key, write, compute());

    /// <summary>A damaged checkpoint counts as missing, since the stage can simply run again.</summary>
    public T? Find<T>(string stage, string key, Func<PartReader, T> read)
        where T : class
    {
        string path = Keep(stage, key);
        try
        {
            T? found = File.Exists(path) ? ModelFile.Parse(path, ModelFile.Read(path).GetValueOrDefault(PartName), read) : null;
            if (found is not null)
            {
                _monitor.Note($"{stage}: reused from an earlier run");
            }

            return found;
        }
        catch (InputException)
        {
            _monitor.Warn($"{path}: the checkpoint is damaged, so its stage runs again.");
            return null;
        }
    }

    public T Save<T>(string stage, string key, Action<PartWriter, T> write, T value)
    {
        var writer = new PartWriter();
        write(writer, value);
        using var file = OutputFile.Create(Keep(stage, key));
        ModelFile.Write(file, [new(PartName, writer.Bytes)]);
        file.Commit();
        return value;
    }

    /// <summary>Marks a checkpoint as this run's, and returns its path.</summary>
    public string Keep(string stage, string key)
    {
        string path = Path.Combine(_folder, $"{stage.Replace(' ', '-')}.{key}.checkpoint");
        lock (_used)
        {
            _used.Add(path);
        }

        return path;
    }

    /// <summary>Deletes what the finished run had no use for, so that the folder does not grow without end.</summary>
    public void Prune() => Array.ForEach([.. Directory.GetFiles(_folder, "*.checkpoint").Except(_used)], File.Delete);

    public void Dispose() => _lock.Dispose();
}
