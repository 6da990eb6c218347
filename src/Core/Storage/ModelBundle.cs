using System.Collections.Concurrent;
using System.Reflection;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;

namespace MtPrep.Core.Storage;

/// <summary>
/// The parts of one model file. A loaded part is parsed on first use, so a command pays only for what it needs, and an added one
/// becomes bytes only when the file is written.
/// </summary>
internal sealed class ModelBundle
{
    private readonly OrderedDictionary<string, Func<ReadOnlyMemory<byte>>> _bytes = [];
    private readonly ConcurrentDictionary<string, Lazy<object>> _parsed = [];

    /// <summary>The format version of each part that a <see cref="Revised"/> model took over from an earlier one.</summary>
    private Dictionary<string, int> _earlierParts = [];

    private ModelBundle(string name, int formatVersion)
    {
        Name = name;
        FormatVersion = formatVersion;
    }

    /// <summary>The file, for messages.</summary>
    public string Name { get; }

    /// <summary>A loaded model keeps its version, since its parts are written again as they were read.</summary>
    public int FormatVersion { get; }

    /// <summary>The version in which the model was first saved, which decides how it reads text.</summary>
    public int FirstFormatVersion => VersionOf(ModelOrigin.Part.Name);

    public IEnumerable<(string Name, int Bytes)> Sizes => _bytes.Select(part => (part.Key, part.Value().Length));

    public static string ProgramVersion =>
        typeof(ModelBundle).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Starts a model that a command trained on this data, with these settings as YAML.</summary>
    public static ModelBundle Create(string command, string data, string settings) =>
        new ModelBundle("the model", ModelFile.Version)
            .With(ModelOrigin.Part, new ModelOrigin(ProgramVersion, command, data, settings));

    public static ModelBundle Load(string path)
    {
        Dictionary<string, ReadOnlyMemory<byte>> parts = ModelFile.Read(path, out int version);
        var bundle = new ModelBundle(path, version);
        foreach ((string name, ReadOnlyMemory<byte> bytes) in parts)
        {
            bundle._bytes[name] = () => bytes;
        }

        if (bundle._bytes.Remove(EarlierParts.Name, out Func<ReadOnlyMemory<byte>>? earlier))
        {
            bundle._earlierParts = ModelFile.Parse(path, earlier(), EarlierParts.Read);
        }

        return bundle;
    }

    /// <summary>A copy in today's format, with one part changed by learning from <paramref name="moreData"/>.</summary>
    public ModelBundle Revised<T>(ModelPart<T> part, T value, string moreData)
        where T : class
    {
        var copy = new ModelBundle(Name, ModelFile.Version);
        foreach ((string name, Func<ReadOnlyMemory<byte>> bytes) in _bytes)
        {
            copy._bytes[name] = bytes;
            if (VersionOf(name) < ModelFile.Version)
            {
                copy._earlierParts[name] = VersionOf(name);
            }
        }

        ModelOrigin origin = Require(ModelOrigin.Part);
        copy._earlierParts.Remove(part.Name);
        return copy.With(ModelOrigin.Part, origin with { Data = $"{origin.Data}, then {moreData}" }).With(part, value);
    }

    /// <summary>Adds a part, unless it is null.</summary>
    public ModelBundle With<T>(ModelPart<T> part, T? value)
        where T : class
    {
        if (value is not null)
        {
            _bytes[part.Name] = () => PartWriter.BytesOf(value, part.Write);
            _parsed[part.Name] = new Lazy<object>(value);
        }

        return this;
    }

    public T? Find<T>(ModelPart<T> part)
        where T : class
    {
        object Parse() => ModelFile.Parse(Name, _bytes[part.Name](), part.Read, VersionOf(part.Name));
        return _bytes.ContainsKey(part.Name) ? (T)_parsed.GetOrAdd(part.Name, _ => new Lazy<object>(Parse)).Value : null;
    }

    /// <summary>Starts to parse a part on another thread. If the part is damaged, <see cref="Find"/> says so.</summary>
    public void ParseAhead<T>(ModelPart<T> part)
        where T : class => Task.Run(() => Find(part));

    public T Require<T>(ModelPart<T> part)
        where T : class
    {
        IEnumerable<string> held = _bytes.Keys.Where(name => name != ModelOrigin.Part.Name);
        return Find(part)
            ?? throw new InputException(
                $"{Name}: the model has no {part.Title}; it holds {string.Join(", ", held)}. {part.Remedy}"
            );
    }

    public void Save(string path)
    {
        using var outputs = new OutputSet([path], Work.Silent);
        WriteTo(outputs[path]);
        outputs.Commit();
    }

    public void WriteTo(OutputFile file)
    {
        List<KeyValuePair<string, ReadOnlyMemory<byte>>> parts =
            [.. _bytes.Select(part => KeyValuePair.Create(part.Key, part.Value()))];
        if (_earlierParts.Count > 0)
        {
            parts.Add(new(EarlierParts.Name, PartWriter.BytesOf(_earlierParts, EarlierParts.Write)));
        }

        ModelFile.Write(file, parts, FormatVersion);
    }

    private int VersionOf(string part) => _earlierParts.GetValueOrDefault(part, FormatVersion);
}
