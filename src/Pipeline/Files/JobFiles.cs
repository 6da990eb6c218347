using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Input;

namespace MtPrep.Pipeline.Files;

/// <summary>The files that a job reads and those that it writes. No output may take the place of another of them.</summary>
/// <param name="Inputs">Paths or globs.</param>
/// <param name="Outputs">Paths.</param>
internal sealed record JobFiles(IReadOnlyList<string> Inputs, IReadOnlyList<string> Outputs)
{
    /// <summary>Whether the outputs' folders are made if they are missing.</summary>
    public bool MakesFolders { get; init; }

    /// <summary>The files that the settings name. Standard input is always among them, as it may come from a file.</summary>
    public static JobFiles Of(OptionSet options)
    {
        ILookup<PathRole?, string> paths = Setting.Leaves(options)
            .Where(leaf => leaf.Setting.IsPath)
            .SelectMany(leaf => PathsIn(leaf.Value), (leaf, path) => (leaf.Setting.PathRole, Path: path))
            .ToLookup(file => file.PathRole, file => file.Path);
        return new JobFiles([.. paths[PathRole.Input], InputFile.StandardInput], [.. paths[PathRole.Output]]);
    }

    public static bool AreOneFile(string first, string second) => IdentityOf(first) is { } file && file == IdentityOf(second);

    /// <summary>Also refuses an input that is missing, which a job might otherwise find only after its long steps.</summary>
    public void RefuseClashes()
    {
        Dictionary<string, string> written = [];

        // Outputs that share standard output follow each other there, and replace nothing.
        ILookup<bool, string> byStandard = Outputs.ToLookup(path => Descriptor.Of(path) == Descriptor.StandardOutput);
        foreach (string output in byStandard[false].Concat(byStandard[true].Take(1).Select(_ => "/dev/stdout")))
        {
            if (IdentityOf(output) is { } file && !written.TryAdd(file, output))
            {
                throw new ConfigurationException($"{written[file]} is named for two outputs. Give each a file of its own.");
            }
        }

        foreach (string input in InputFile.Expand(Inputs).Select(path => InnerPath.Of(path).File))
        {
            string path = input == InputFile.StandardInput ? "/dev/stdin" : input;
            if (IdentityOf(path) is { } file && written.TryGetValue(file, out string? output))
            {
                throw new ConfigurationException(
                    $"{output}: would replace the input {InputFile.NameOf(input)}. Write the output to another file."
                );
            }
        }
    }

    public OutputSet Open(Work work)
    {
        RefuseClashes();
        foreach (string output in MakesFolders ? Outputs : [])
        {
            OutputFile.CreateFolder(Path.GetDirectoryName(output)!);
        }

        return new OutputSet(Outputs, work);
    }

    private static IEnumerable<string> PathsIn(object? value) =>
        value as IEnumerable<string> ?? (value is string path ? [path] : []);

    /// <summary>The same for every spelling of a file's path. Null for a device or a pipe, which holds nothing to lose.</summary>
    private static string? IdentityOf(string path)
    {
        string real = ShellPath.Real(path);
        bool isDevice = real.Split('/') is ["", "proc", ..] or ["", "dev", _] or ["", "dev", "pts" or "fd", _];
        bool ignoresCase = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
        return isDevice ? null : (ignoresCase ? real.ToUpperInvariant() : real);
    }
}
