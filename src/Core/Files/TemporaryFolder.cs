using System.Collections.Concurrent;

namespace MtPrep.Core.Files;

/// <summary>
/// A new folder, for its owner's eyes only, that goes when it is disposed of. If its process is killed, it goes when the next is
/// made beside it.
/// </summary>
internal sealed class TemporaryFolder : IDisposable
{
    private const string LockName = "lock";

    private static readonly ConcurrentDictionary<TemporaryFolder, bool> Existing = [];

    private readonly string _path;
    private readonly FileStream _lock;

    public TemporaryFolder(string path)
    {
        _path = path;
        OutputFile.CreateFolder(path);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        _lock = FileLock.Take(Path.Join(path, LockName));
        _lock.SetLength(1);
        Existing[this] = true;

        // On a file system without locks, this folder too looks abandoned.
        if (!IsAbandoned(path))
        {
            DeleteAbandoned(Path.GetDirectoryName(path)!);
        }
    }

    /// <summary>It names the machine, since a shared disk may not show one machine's locks to another.</summary>
    private static string Prefix => $"mtprep-shards-{Environment.MachineName}.";

    /// <summary>A name that nothing has yet, under <paramref name="parent"/> or else the system's temporary folder.</summary>
    public static string NewPath(string? parent) =>
        Path.GetFullPath(Path.Join(ShellPath.Of(parent ?? Path.GetTempPath()), Prefix + Path.GetRandomFileName()));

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
            // An empty lock keeps other processes from joining in.
            _lock.SetLength(0);
            _lock.Dispose();
            Directory.Delete(_path, recursive: true);
        }
    }

    /// <summary>A lock file is empty until it has been locked.</summary>
    private static bool IsAbandoned(string folder) =>
        new FileInfo(Path.Join(folder, LockName)) is { Exists: true, Length: > 0 } file && FileLock.IsFree(file.FullName);

    private static void DeleteAbandoned(string parent)
    {
        foreach (string folder in Directory.GetDirectories(parent, Prefix + "*", new EnumerationOptions()).Where(IsAbandoned))
        {
            try
            {
                Directory.Delete(folder, recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Another process is deleting it too.
            }
        }
    }
}
