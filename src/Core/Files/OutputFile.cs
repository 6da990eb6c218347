using System.Collections.Concurrent;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace MtPrep.Core.Files;

/// <summary>Whoever read our output has gone, as <c>head</c> does. That is no error.</summary>
internal sealed class OutputClosedException(Exception cause) : Exception("The output was closed.", cause);

/// <summary>
/// Standard output, or a file that appears whole or not at all: it is written under another name, and <see cref="Commit"/> renames it.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BrokenPipe = 32;
    private const string DraftSuffix = ".mtprep-partial";

    private static readonly ConcurrentDictionary<string, bool> Drafts = [];

    private readonly string _name;
    private readonly Stream _stream;
    private readonly (string Draft, string Final)? _rename;

    private OutputFile(string name, Stream stream, (string, string)? rename = null) =>
        (_name, _stream, _rename) = (name, stream, rename);

    /// <summary>Opens a file, or standard output for no path or <c>-</c>.</summary>
    public static OutputFile Create(string? path) =>
        path is null or "-"
            ? new OutputFile("stdout", OpenStandardOutput())
            : Guard(path, () => FileRetry.Run(() => CreateFile(path)));

    public static void CreateFolder(string path) => Guard(path, () => Directory.CreateDirectory(path));

    /// <summary>Removes every unfinished file, for a process that must end without unwinding.</summary>
    public static void DeleteDrafts() => Drafts.Keys.ToList().ForEach(File.Delete);

    /// <summary>Removes the unfinished files that a killed process left in a folder.</summary>
    public static void DeleteLeftovers(string folder) =>
        Array.ForEach(Directory.GetFiles(folder, $".*{DraftSuffix}"), File.Delete);

    public static void WriteAll(string? path, string text)
    {
        using OutputFile file = Create(path);
        file.Write(text);
        file.Commit();
    }

    public void Write(ReadOnlyMemory<byte> bytes) => Write(bytes.Span);

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _stream.Write(bytes);
        }
        catch (Exception error) when (Explain(_name, error) is { } explained)
        {
            throw explained;
        }
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Puts the bytes on the disk, which is the last step that a full disk can fail.</summary>
    public void Flush() => Guard(_name, () => (_stream as FileStream)?.Flush(flushToDisk: _rename is not null));

    public void Commit()
    {
        Flush();
        CommitUnflushed();
    }

    /// <summary>Does not wait for the disk. It is for a file that checks itself and can be made again.</summary>
    public void CommitUnflushed()
    {
        _stream.Dispose();
        if (_rename is var (draft, final))
        {
            Guard(_name, () => FileRetry.Run(() =>
                {
                    File.Move(draft, final, overwrite: true);
                    return true;
                }));
        }
    }

    public void Dispose()
    {
        _stream.Dispose();
        if (_rename is var (draft, _) && Drafts.TryRemove(draft, out _) && File.Exists(draft))
        {
            File.Delete(draft);
        }
    }

    private static OutputFile CreateFile(string path)
    {
        var file = new FileInfo(path);
        if (Directory.Exists(path) || file.Directory?.Exists != true)
        {
            throw new IOException(Directory.Exists(path) ? "it is a folder" : "its folder does not exist");
        }

        string final = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        if (OpenIfSpecial(file, final) is { } device)
        {
            return new OutputFile(path, device);
        }

        string draft = Path.Combine(Path.GetDirectoryName(final)!, $".{Path.GetRandomFileName()}{DraftSuffix}");
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        Drafts[draft] = true;
        if (File.Exists(final) && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(final));
        }

        return new OutputFile(path, stream, (draft, final));
    }

    /// <summary>A device or a named pipe must be written in place: a rename would replace it with a plain file.</summary>
    private static Stream? OpenIfSpecial(FileInfo file, string final)
    {
        if (file.FullName is "/dev/stdout" or "/dev/fd/1")
        {
            return OpenStandardOutput();
        }

        bool isDevice = Path.GetDirectoryName(final) == "/dev" || file.DirectoryName is "/dev" or "/dev/fd" or "/proc/self/fd";
        if (!isDevice && new FileInfo(final) is not { Exists: true, Length: 0 })
        {
            return null;
        }

        var stream = new FileStream(file.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (isDevice || !stream.CanSeek)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    /// <summary>The console's stream hides a closed pipe, and a file stream does not share a redirected file's offset.</summary>
    private static Stream OpenStandardOutput()
    {
        FileStream? pipe = OperatingSystem.IsWindows()
            ? null
            : new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return pipe is { CanSeek: false } && Console.IsOutputRedirected ? pipe : Console.OpenStandardOutput();
    }

    private static void Guard(string name, Action action) => Guard(name, () =>
        {
            action();
            return true;
        });

    private static T Guard<T>(string name, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (Explain(name, error) is { } explained)
        {
            throw explained;
        }
    }

    /// <summary>Null for a failure that is not the file system's.</summary>
    private static Exception? Explain(string name, Exception error)
    {
        // .NET reports a file that passes the size limit as an argument out of range.
        string cause = error is ArgumentOutOfRangeException ? "file too large" : error.Message.Split(" : '")[0].TrimEnd('.');
        return error switch
        {
            IOException { HResult: BrokenPipe } => new OutputClosedException(error),
            IOException or UnauthorizedAccessException or ArgumentException => new InputException(
                $"{name}: cannot be written: {cause}. Free some space or choose another path; any earlier file is unchanged.",
                error
            ),
            _ => null,
        };
    }
}
