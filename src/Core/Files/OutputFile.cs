using System.Collections.Concurrent;
using System.Text;

namespace MtPrep.Core.Files;

/// <summary>Whoever read our output has gone, as <c>head</c> does. That is no error.</summary>
internal sealed class OutputClosedException(Exception cause) : Exception("The output was closed.", cause);

/// <summary>
/// Standard output, or a file that appears whole or not at all: it is written as a draft under another name, which
/// <see cref="Commit"/> renames. A name that ends in .gz or .zst is compressed.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BrokenPipe = 32;
    private const string DraftSuffix = ".mtprep-partial";

    private static readonly ConcurrentDictionary<string, bool> OpenDrafts = [];

    private readonly string _name;
    private readonly Stream _stream;
    private readonly Draft? _draft;
    private readonly Compressor? _compressor;

    private OutputFile(string name, Stream stream, Draft? draft = null)
    {
        _name = name;
        _stream = stream;
        _draft = draft;
        _compressor = Compressor.ForName(name);
    }

    public bool CanReserve => _draft is not null && _compressor is null;

    /// <summary>Opens a file, or standard output for no path or <c>-</c>. The draft bears its owner's name.</summary>
    public static OutputFile Create(string? path, string owner = "") =>
        path is null or "-"
            ? new OutputFile("stdout", StandardOutput.Open())
            : Guard(path, () => FileRetry.Run(() => CreateFile(path, owner)));

    public static void CreateFolder(string path) => Guard(path, () => Directory.CreateDirectory(ShellPath.Of(path)));

    /// <summary>Removes this process's drafts, when it must end without unwinding.</summary>
    public static void DeleteDrafts()
    {
        foreach (string draft in OpenDrafts.Keys)
        {
            File.Delete(draft);
        }
    }

    /// <summary>Removes the drafts that a killed owner left in a folder. The caller must know that none is at work.</summary>
    public static void DeleteLeftovers(string folder, string owner) =>
        Array.ForEach(Directory.GetFiles(folder, DraftName("*", owner)), File.Delete);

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
            _stream.Write(_compressor is null ? bytes : _compressor.Compress(bytes));
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Explain(_name, error);
        }
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Gives the draft its final size, and returns its path, for other processes to fill.</summary>
    public string Reserve(long bytes) =>
        Guard(_name, () =>
        {
            _stream.SetLength(bytes);
            return _draft!.Path;
        });

    /// <summary>Ends the writing and puts the bytes on the disk, which is the last step that a full disk can fail.</summary>
    public void Flush()
    {
        try
        {
            _stream.Write(_compressor is null ? [] : _compressor.Finish());
            (_stream as FileStream)?.Flush(flushToDisk: _draft is not null);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Explain(_name, error);
        }
    }

    public void Commit()
    {
        Flush();
        CommitUnflushed();
    }

    /// <summary>Does not wait for the disk. It is for a file that checks itself and can be made again.</summary>
    public void CommitUnflushed()
    {
        _stream.Dispose();
        if (_draft is not null)
        {
            Guard(_name, () => FileRetry.Run(_draft.Rename));
        }
    }

    public void Dispose()
    {
        _compressor?.Dispose();
        _stream.Dispose();
        if (_draft is not null && OpenDrafts.TryRemove(_draft.Path, out _) && File.Exists(_draft.Path))
        {
            File.Delete(_draft.Path);
        }
    }

    private static string DraftName(string stem, string owner) => $".{stem}-{owner}{DraftSuffix}";

    private static OutputFile CreateFile(string path, string owner)
    {
        var file = new FileInfo(ShellPath.Of(path));
        bool isFolder = Directory.Exists(file.FullName);
        if (isFolder || file.Directory?.Exists != true)
        {
            throw new IOException(isFolder ? "it is a folder" : "its folder does not exist");
        }

        string final = ShellPath.Real(path);
        if (DirectStreams.OpenIfSpecial(file, final) is { } device)
        {
            return new OutputFile(path, device);
        }

        string draft = Path.Combine(Path.GetDirectoryName(final)!, DraftName(Path.GetRandomFileName(), owner));
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        OpenDrafts[draft] = true;
        if (File.Exists(final) && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(final));
        }

        return new OutputFile(path, stream, new Draft(draft, final));
    }

    private static T Guard<T>(string name, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Explain(name, error);
        }
    }

    private static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;

    private static Exception Explain(string name, Exception error)
    {
        if (error is IOException { HResult: BrokenPipe })
        {
            return new OutputClosedException(error);
        }

        // .NET reports a file that passes the size limit as an argument out of range.
        string cause = error is ArgumentOutOfRangeException ? "file too large" : error.Message.Split(" : '")[0].TrimEnd('.');
        return new InputException(
            $"{name}: cannot be written: {cause}. Free some space or choose another path; any earlier file is unchanged.",
            error
        );
    }

    private sealed record Draft(string Path, string FinalPath)
    {
        public string Rename()
        {
            File.Move(Path, FinalPath, overwrite: true);
            return FinalPath;
        }
    }
}
