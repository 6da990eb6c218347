using System.Collections;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Resources;
using System.Runtime.InteropServices;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Formats;

/// <summary>
/// A real French-English corpus that every developer has: the .NET SDK's messages and their satellite translations. The
/// assemblies are read as data and never loaded.
/// </summary>
internal static class SdkMessages
{
    /// <summary>In characters. A longer one is a whole page of help, which could not be aligned.</summary>
    private const int LongestMessage = 2000;

    /// <summary>Where .NET is installed with an SDK, or null.</summary>
    public static string? DotnetRoot => PossibleRoots().FirstOrDefault(root => root is not null && HasSdk(root));

    /// <summary>The distinct pairs of the newest SDK under <paramref name="dotnetRoot"/>; none if there is no SDK.</summary>
    public static List<TextPair> Read(string dotnetRoot)
    {
        var sdks = new DirectoryInfo(Path.Combine(dotnetRoot, "sdk"));
        DirectoryInfo? newest = sdks.Exists ? sdks.GetDirectories().MaxBy(VersionOf) : null;
        IEnumerable<(string French, string English)> pairs = (
            newest?.GetFiles("*.resources.dll", SearchOption.AllDirectories) ?? []
        )
            .Where(satellite => satellite.Directory!.Name == "fr")
            .OrderBy(satellite => satellite.FullName, StringComparer.Ordinal)
            .SelectMany(PairsOf)
            .Distinct();
        return
        [
            .. pairs.Select((pair, index) => new TextPair(pair.French, pair.English, new Location("SDK messages", index + 1))),
        ];
    }

    /// <summary>That of the runtime in use comes first. A native or one-file program has none, and needs the others.</summary>
    private static IEnumerable<string?> PossibleRoots()
    {
        if (new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Parent is { Name: "Microsoft.NETCore.App" } versions)
        {
            yield return versions.Parent?.Parent?.FullName;
        }

        yield return Environment.GetEnvironmentVariable("DOTNET_ROOT");
        foreach (string folder in Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [])
        {
            var dotnet = new FileInfo(Path.Combine(folder, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
            if (dotnet.Exists)
            {
                yield return Path.GetDirectoryName((dotnet.ResolveLinkTarget(returnFinalTarget: true) ?? dotnet).FullName);
            }
        }
    }

    private static bool HasSdk(string root) => Directory.Exists(Path.Combine(root, "sdk"));

    private static Version VersionOf(DirectoryInfo sdk) =>
        Version.TryParse(sdk.Name.Split('-')[0], out Version? version) ? version : new Version();

    private static IEnumerable<(string French, string English)> PairsOf(FileInfo satellite)
    {
        string original = Path.Combine(satellite.Directory!.Parent!.FullName, satellite.Name.Replace(".resources.dll", ".dll"));
        SortedDictionary<string, string> english = File.Exists(original) ? StringsOf(original, ".resources") : [];
        return StringsOf(satellite.FullName, ".fr.resources")
            .Select(entry => (French: entry.Value, English: english.GetValueOrDefault(entry.Key, "")))
            .Where(pair => pair.French != "" && pair.English != "" && pair.French != pair.English)
            .Where(pair => pair.English.Length <= LongestMessage);
    }

    /// <summary>An assembly's string resources, each on one line, by table and name.</summary>
    private static SortedDictionary<string, string> StringsOf(string assembly, string tableSuffix)
    {
        var strings = new SortedDictionary<string, string>(StringComparer.Ordinal);
        using var file = new PEReader(ReadableFile.Open(assembly));
        MetadataReader metadata = file.GetMetadataReader();
        foreach (ManifestResource resource in metadata.ManifestResources.Select(metadata.GetManifestResource))
        {
            string table = metadata.GetString(resource.Name);
            if (resource.Implementation.IsNil && table.EndsWith(tableSuffix, StringComparison.Ordinal))
            {
                int address = file.PEHeaders.CorHeader!.ResourcesDirectory.RelativeVirtualAddress + (int)resource.Offset;
                BlobReader blob = file.GetSectionData(address).GetReader();
                foreach ((string name, string text) in StringsOf(blob.ReadBytes(blob.ReadInt32())))
                {
                    strings[$"{table[..^tableSuffix.Length]}/{name}"] = string.Join(' ', Tokenizer.Fields(text));
                }
            }
        }

        return strings;
    }

    /// <summary>Reads raw entries, since asking for a value would deserialise whatever object it holds.</summary>
    private static List<(string Name, string Text)> StringsOf(byte[] table)
    {
        List<(string, string)> strings = [];
        try
        {
            using var reader = new ResourceReader(new MemoryStream(table));
            for (IDictionaryEnumerator entries = reader.GetEnumerator(); entries.MoveNext();)
            {
                reader.GetResourceData((string)entries.Key, out string type, out byte[] data);
                if (type == "ResourceTypeCode.String")
                {
                    using var text = new BinaryReader(new MemoryStream(data));
                    strings.Add(((string)entries.Key, text.ReadString()));
                }
            }
        }
        catch (NotSupportedException)
        {
            // A table of images or other objects needs a reader of its own, and holds no messages.
        }

        return strings;
    }
}
