using MtPrep.Core.Files;

namespace MtPrep.Pipeline;

/// <summary><c>init</c>: a starter configuration that runs as it is, and its schema.</summary>
internal static class InitJob
{
    public const string ConfigName = "mtprep.yaml";

    public static void Run(string folder)
    {
        string path = folder == "." ? ConfigName : Path.Combine(folder, ConfigName);
        if (Path.Exists(path))
        {
            throw new InputException($"{path}: already exists, and is left as it is. Name another folder.");
        }

        OutputFile.CreateFolder(folder);
        OutputFile.WriteAll(Path.Combine(folder, ConfigReference.SchemaName), ConfigReference.Schema());
        OutputFile.WriteAll(path, Resources.Read("starter.yaml"));
        OutputFile.WriteAll(null, $"Wrote {path}. Try next:\n\n  mtprep run {Summary.Quote(path)}\n");
    }
}
