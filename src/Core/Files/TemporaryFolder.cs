using System.Collections.Concurrent;

namespace MtPrep.Core.Files;

/// <summary>A new folder, for its owner's eyes only, that goes when it is disposed of.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    private static readonly ConcurrentDictionary<TemporaryFolder, bool> Existing = [];

    private readonly string _path;

    public TemporaryFolder(string path)
    {
        _path = path;
        OutputFile.CreateFolder(path);
        Existing[this] = true;
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    /// <summary>A name that nothing has yet, under <paramref name="parent"/> or else the system's temporary folder.</summary>
    public static string NewPath(string? parent) =>
        Path.GetFullPath(Path.Join(ShellPath.Of(parent ?? Path.GetTempPath()), $"mtprep-shards-{Path.GetRandomFileName()}"));

    /// <summary>Removes every temporary folder, for a process that must end without unwinding.</summary>
    public static void DeleteAll()
    {
        foreach (TemporaryFolder folder in Existing.Keys)
        {
            folder.Dispose();
        }
    }

    public void Dispose()
    {
        if (Existing.TryRemove(this, out _))
        {
            Directory.Delete(_path, recursive: true);
        }
    }
}
