using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Storage;
using MtPrep.Execution.Shards;

namespace MtPrep.Execution.Tasks;

/// <summary>
/// Stores all that another process of the same <paramref name="build"/> needs to run a task on any shard. The file has the
/// container of a model file: one part is the task as JSON, and each model that it holds is attached as another.
/// <paramref name="generated"/> has the code that writes and reads each task.
/// </summary>
internal sealed class TaskFormat(ContentKey build, IJsonTypeInfoResolver generated)
{
    private const string BuildPart = "build";
    private const string TypePart = "type";
    private const string TaskPart = "task";
    private const string ResultsPart = "results";
    private const string FolderPart = "folder";

    private readonly Dictionary<string, Type> _taskTypes = [];
    private readonly List<Func<Dictionary<string, ReadOnlyMemory<byte>>, JsonConverter>> _attachments = [];

    public TaskFormat WithTask<T>()
        where T : ShardTask
    {
        _taskTypes[typeof(T).Name] = typeof(T);
        return this;
    }

    /// <summary>Has values of a type stored in their own binary form.</summary>
    public TaskFormat WithAttachment<T>(Action<PartWriter, T> write, Func<PartReader, T> read)
    {
        _attachments.Add(parts => new Attachment<T>(parts, write, read));
        return this;
    }

    public void Write(string path, ShardTask task, ShardFiles results)
    {
        Dictionary<string, ReadOnlyMemory<byte>> parts = new()
        {
            [BuildPart] = Encoding.UTF8.GetBytes(build.Hex),
            [TypePart] = Encoding.UTF8.GetBytes(task.GetType().Name),
            [FolderPart] = Encoding.UTF8.GetBytes(Environment.CurrentDirectory),
        };
        JsonSerializerOptions json = JsonWith(parts);
        parts[ResultsPart] = JsonSerializer.SerializeToUtf8Bytes(results, json.GetTypeInfo(typeof(ShardFiles)));
        parts[TaskPart] = JsonSerializer.SerializeToUtf8Bytes(task, json.GetTypeInfo(task.GetType()));
        using var file = OutputFile.Create(path);
        ModelFile.Write(file, parts);
        file.Commit();
    }

    /// <summary>The folder is the driver's current one, from which the paths of a user's files start.</summary>
    public (ShardTask Task, ShardFiles Results, string Folder) Read(string path)
    {
        Dictionary<string, ReadOnlyMemory<byte>> parts = ModelFile.Read(path);
        if (Encoding.UTF8.GetString(parts.GetValueOrDefault(BuildPart).Span) != build.Hex)
        {
            throw new InputException(
                $"{path}: is no task of this build of MtPrep. Give the nodes the same build as the driver, with slurm.program."
            );
        }

        Type type = _taskTypes[Encoding.UTF8.GetString(parts[TypePart].Span)];
        JsonSerializerOptions json = JsonWith(parts);
        var task = (ShardTask)JsonSerializer.Deserialize(parts[TaskPart].Span, json.GetTypeInfo(type))!;
        var results = (ShardFiles)JsonSerializer.Deserialize(parts[ResultsPart].Span, json.GetTypeInfo(typeof(ShardFiles)))!;
        return (task, results, Encoding.UTF8.GetString(parts[FolderPart].Span));
    }

    private JsonSerializerOptions JsonWith(Dictionary<string, ReadOnlyMemory<byte>> parts)
    {
        var options = new JsonSerializerOptions { TypeInfoResolver = generated };
        _attachments.ForEach(attachment => options.Converters.Add(attachment(parts)));
        return options;
    }

    /// <summary>Puts a value in a part of its own, and that part's name in the JSON.</summary>
    private sealed class Attachment<T>(
        Dictionary<string, ReadOnlyMemory<byte>> parts,
        Action<PartWriter, T> write,
        Func<PartReader, T> read
    ) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            read(new PartReader(parts[reader.GetString()!]));

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            string name = $"attachment {parts.Count}";
            parts[name] = PartWriter.BytesOf(value, write);
            writer.WriteStringValue(name);
        }
    }
}
