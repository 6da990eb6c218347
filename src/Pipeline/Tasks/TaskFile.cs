using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using MtPrep.Alignment;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Tagging.Storage;

namespace MtPrep.Pipeline;

/// <summary>
/// All that another process needs to run a task on any shard. It has the container of a model file: one part is this record as
/// JSON, and each model that it holds is another.
/// </summary>
internal sealed record TaskFile(ShardTask Task, ShardFiles Results)
{
    private const string BuildPart = "build";
    private const string TaskPart = "task";

    public static TaskFile Read(string path, Work work)
    {
        Dictionary<string, ReadOnlyMemory<byte>> parts = ModelFile.Read(path);
        return Encoding.UTF8.GetString(parts.GetValueOrDefault(BuildPart).Span) == Checkpoints.Build
            ? JsonSerializer.Deserialize<TaskFile>(parts[TaskPart].Span, JsonWith(parts, work))!
            : throw new InputException(
                $"{path}: is no task of this build of MtPrep. Give the nodes the same build as the driver, with slurm.program."
            );
    }

    public void Write(string path)
    {
        Dictionary<string, ReadOnlyMemory<byte>> parts = new() { [BuildPart] = Encoding.UTF8.GetBytes(Checkpoints.Build) };
        parts[TaskPart] = JsonSerializer.SerializeToUtf8Bytes(this, JsonWith(parts, Work.Silent));
        using var file = OutputFile.Create(path);
        ModelFile.Write(file, parts);
        file.Commit();
    }

    private static JsonSerializerOptions JsonWith(Dictionary<string, ReadOnlyMemory<byte>> parts, Work work)
    {
        Attached<T> Attach<T>(ModelPart<T> part)
            where T : class => new(parts, part.Write, part.Read);
        return new()
        {
            Converters =
            {
                new Attached<AlignmentModel>(parts, AlignerFormat.WriteModel, reader => AlignerFormat.ReadModel(reader, work)),
                Attach(TaggerFormat.Part),
                Attach(Parts.Reordering),
                Attach(Parts.Segmentation),
            },
        };
    }

    /// <summary>Puts a model in a part of its own, and that part's name in the JSON.</summary>
    private sealed class Attached<T>(
        Dictionary<string, ReadOnlyMemory<byte>> parts,
        Action<PartWriter, T> write,
        Func<PartReader, T> read
    ) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            read(new PartReader(parts[reader.GetString()!]));

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            (var bytes, string name) = (new PartWriter(), $"model {parts.Count}");
            write(bytes, value);
            parts[name] = bytes.Bytes;
            writer.WriteStringValue(name);
        }
    }
}
