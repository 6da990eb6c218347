using System.Collections.Concurrent;
using System.Reflection;
using MtPrep.Core.Files;

namespace MtPrep.Core.Storage;

/// <summary>One kind of content in a model file: its name there, what it is to a user, how to get one, and its format.</summary>
internal sealed record ModelPart<T>(
    string Name,
    string Title,
    string Remedy,
    Action<PartWriter, T> Write,
    Func<PartReader, T> Read
)
    where T : class;

/// <summary>The parts of one model file. Each is parsed on first use, so a command pays only for what it needs.</summary>
internal sealed class ModelBundle
{
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _parts;
    private readonly ConcurrentDictionary<string, Lazy<object>> _parsed = [];

    private ModelBundle(string path, Dictionary<string, ReadOnlyMemory<byte>> parts) => (Name, _parts) = (path, parts);

    public static string ProgramVersion =>
        typeof(ModelBundle).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The file, for messages.</summary>
    public string Name { get; }

    public IEnumerable<(string Name, int Bytes)> Sizes => _parts.Select(part => (part.Key, part.Value.Length));

    /// <summary>Starts a model that <paramref name="command"/> trained on <paramref name="data"/>, with these settings as YAML.</summary>
    public static ModelBundle Create(string command, string data, string settings) =>
        new ModelBundle("the model", []).With(ModelOrigin.Part, new ModelOrigin(ProgramVersion, command, data, settings));

    public static ModelBundle Load(string path) => new(path, ModelFile.Read(path));

    /// <summary>Adds a part, unless it is null.</summary>
    public ModelBundle With<T>(ModelPart<T> part, T? value)
        where T : class
    {
        if (value is not null)
        {
            var writer = new PartWriter();
            part.Write(writer, value);
            (_parts[part.Name], _parsed[part.Name]) = (writer.Bytes, new Lazy<object>(value));
        }

        return this;
    }

    public T? Find<T>(ModelPart<T> part)
        where T : class =>
        _parts.TryGetValue(part.Name, out ReadOnlyMemory<byte> bytes)
            ? (T)_parsed.GetOrAdd(part.Name, _ => new Lazy<object>(() => ModelFile.Parse(Name, bytes, part.Read))).Value
            : null;

    public T Require<T>(ModelPart<T> part)
        where T : class =>
        Find(part)
        ?? throw new InputException(
            $"{Name}: the model has no {part.Title}; it holds {string.Join(", ", _parts.Keys.Where(name => name != ModelOrigin.Part.Name))}. {part.Remedy}"
        );

    public void WriteTo(OutputFile file) => ModelFile.Write(file, _parts);
}
