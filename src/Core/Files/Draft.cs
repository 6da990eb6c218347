using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;

namespace MtPrep.Core.Files;

/// <summary>A file that is written under a hidden name, beside the one whose place it takes once it is whole.</summary>
internal sealed class Draft : IDisposable
{
    private const string Suffix = ".mtprep-partial";

    private static readonly ConcurrentDictionary<Draft, bool> Open = [];

    private readonly string _finalPath;

    public Draft(string finalPath)
    {
        _finalPath = finalPath;
        Location = Path.Join(Path.GetDirectoryName(finalPath), NameFor(finalPath, Path.GetRandomFileName()));
        Stream = new FileStream(Location, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        Open[this] = true;
        if (File.Exists(finalPath) && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Stream.SafeFileHandle, File.GetUnixFileMode(finalPath));
        }
    }

    public string Location { get; }

    public FileStream Stream { get; }

    private string EarlierFile => Path.ChangeExtension(Location, ".earlier" + Suffix);

    /// <summary>Removes this process's drafts, when it must end without unwinding.</summary>
    public static void DeleteOpen()
    {
        foreach (Draft draft in Open.Keys)
        {
            draft.Dispose();
        }
    }

    /// <summary>Removes every draft in a folder. The caller must know that nobody is writing there.</summary>
    public static void DeleteAllIn(string folder) => Array.ForEach(Directory.GetFiles(folder, $".*{Suffix}"), File.Delete);

    /// <summary>Removes the drafts of the same file that killed processes left.</summary>
    public void DeleteAbandoned()
    {
        var hidden = new EnumerationOptions { AttributesToSkip = FileAttributes.None };
        string[] drafts = Directory.GetFiles(Path.GetDirectoryName(Location)!, NameFor(_finalPath, "*"), hidden);
        Array.ForEach([.. drafts.Where(path => path != Location && FileLock.IsFree(path))], File.Delete);
    }

    /// <summary>Only a draft that <paramref name="keepsEarlier"/> can be undone.</summary>
    public void TakePlace(bool keepsEarlier)
    {
        if (keepsEarlier && File.Exists(_finalPath))
        {
            File.Replace(Location, _finalPath, EarlierFile);
        }
        else
        {
            File.Move(Location, _finalPath, overwrite: true);
        }
    }

    public void Undo()
    {
        if (File.Exists(EarlierFile))
        {
            File.Move(EarlierFile, _finalPath, overwrite: true);
        }
        else
        {
            File.Delete(_finalPath);
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (Open.TryRemove(this, out _))
        {
            Array.ForEach(Array.FindAll([Location, EarlierFile], File.Exists), File.Delete);
        }
    }

    /// <summary>The file's own name is hashed, as it may already be as long as a name can be.</summary>
    private static string NameFor(string finalPath, string unique) =>
        $".{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Path.GetFileName(finalPath))):x16}-{unique}{Suffix}";
}
