namespace MtPrep.Core.Files;

/// <summary>The files that are built into an assembly, each found through a type of that assembly.</summary>
internal static class EmbeddedFile
{
    public static Stream Open(Type neighbour, string name) => neighbour.Assembly.GetManifestResourceStream(name)!;

    public static string Read(Type neighbour, string name)
    {
        using var reader = new StreamReader(Open(neighbour, name));
        return reader.ReadToEnd();
    }
}
