namespace MtPrep.Core.Storage;

/// <summary>Stores the format version of each part that is older than its file.</summary>
internal static class EarlierParts
{
    public const string Name = "earlier parts";

    public static void Write(PartWriter writer, Dictionary<string, int> versions) =>
        writer.List([.. versions.Keys.Order(StringComparer.Ordinal)], part =>
        {
            writer.String(part);
            writer.Number(versions[part]);
        });

    public static Dictionary<string, int> Read(PartReader reader)
    {
        Dictionary<string, int> versions = reader.List(() => (reader.String(), reader.Number<int>())).ToDictionary();
        PartReader.Require(versions.Values.All(version => version is >= 1 and < ModelFile.Version), "an impossible version");
        return versions;
    }
}
