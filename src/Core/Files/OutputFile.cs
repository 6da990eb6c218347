using System.Text;

namespace MtPrep.Core.Files;

/// <summary>Whoever read our output has gone, as <c>head</c> does. That is no error.</summary>
internal sealed class OutputClosedException(Exception cause) : Exception("The output was closed.", cause);

/// <summary>
/// Standard output, or a file that appears whole or not at all. A name that ends in .gz or .zst is compressed. A job gets its
/// files from an <see cref="OutputSet"/>.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    /// <summary>The path that stands for standard output.</summary>
    public const string Standard = "-";

    private const int BrokenPipe = 32;

    private readonly string _name;
    private readonly FileStream? _file;
    private readonly Action<ReadOnlySpan<byte>> _send;
    private Compressor? _compressor;

    private OutputFile(string name, Action<ReadOnlySpan<byte>> send, FileStream? file = null, Draft? draft = null)
    {
        _name = name;
        _file = file;
        _send = send;
        Draft = draft;
        _compressor = Compressor.ForName(name);
    }

    /// <summary>Null for a device or a pipe.</summary>
    public Draft? Draft { get; }

    public bool CanReserve => Draft is not null && _compressor is null;

    /// <summary>Whether a closed pipe swallows what follows, so that the job can finish its other outputs.</summary>
    public bool OutlivesItsReader { get; set; }

    public static OutputFile Create(string path) =>
        Descriptor.Of(path) is { } open
            ? new OutputFile(path == Standard ? "stdout" : path, open.Write)
            : Guard(path, () => FileRetry.Run(() => CreateFile(path)));

    public static void CreateFolder(string path) => Guard(path, () => Directory.CreateDirectory(ShellPath.Of(path)));

    public static void WriteAll(string path, string text)
    {
        using OutputFile file = Create(path);
        file.Write(text);
        file.Commit();
    }

    public void Write(ReadOnlyMemory<byte> bytes) => Write(bytes.Span);

    public void Write(ReadOnlySpan<byte> bytes) => Send(_compressor is null ? bytes : _compressor.Compress(bytes));

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void WriteFrom(Stream source)
    {
        byte[] buffer = new byte[64 * 1024];
        while (source.Read(buffer) is > 0 and int count)
        {
            Write(buffer.AsSpan(0, count));
        }
    }

    /// <summary>The bytes go out as they are, though the name is a compressed file's.</summary>
    public void Copy(Stream source)
    {
        _compressor?.Dispose();
        _compressor = null;
        WriteFrom(source);
    }

    /// <summary>Gives the draft its final size, and returns its path, for other processes to fill.</summary>
    public string Reserve(long bytes)
    {
        Guard(() => Draft!.Stream.SetLength(bytes));
        return Draft!.Location;
    }

    /// <summary>Ends the writing and puts the bytes on the disk, which is the last step that a full disk can fail.</summary>
    public void Flush()
    {
        Send(_compressor is null ? [] : _compressor.Finish());
        Guard(() => Draft?.Stream.Flush(flushToDisk: true));
    }

    public void Commit()
    {
        Flush();
        CommitUnflushed();
    }

    /// <summary>Does not wait for the disk. It is for a file that checks itself and can be made again.</summary>
    public void CommitUnflushed(bool canUndo = false)
    {
        _file?.Dispose();
        Guard(() => FileRetry.Run(() => Draft?.TakePlace(keepsEarlier: canUndo)));
    }

    public void Dispose()
    {
        _compressor?.Dispose();
        _file?.Dispose();
        Draft?.Dispose();
    }

    private static OutputFile CreateFile(string path)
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
            return new OutputFile(path, device.Write, device);
        }

        var draft = new Draft(final);
        return new OutputFile(path, draft.Stream.Write, draft.Stream, draft);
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

    private static InputException Explain(string name, Exception error)
    {
        // .NET reports a file that passes the size limit as an argument out of range.
        string cause = error is ArgumentOutOfRangeException ? "file too large" : error.Message.Split(" : '")[0].TrimEnd('.');
        return new InputException(
            $"{name}: cannot be written: {cause}. Free some space or choose another path; any earlier file is unchanged.",
            error
        );
    }

    private void Guard(Action action) =>
        Guard(_name, () =>
        {
            action();
            return true;
        });

    private void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _send(bytes);
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            if (!OutlivesItsReader)
            {
                throw new OutputClosedException(error);
            }
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Explain(_name, error);
        }
    }
}
