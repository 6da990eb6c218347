using System.IO.Compression;

namespace MtPrep.Text;

/// <summary>Opens a file or standard input as bytes, unpacking it if it is compressed.</summary>
internal static class InputFile
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    public static string NameOf(string path) => path == StandardInput ? "stdin" : path;

    public static PeekableStream Open(string path)
    {
        Stream file = path == StandardInput ? Console.OpenStandardInput() : OpenFile(path);
        var bytes = new PeekableStream(file, NameOf(path), canPause: !file.CanSeek);
        try
        {
            return bytes.Head is [0x1F, 0x8B, ..]
                ? new PeekableStream(new GZipStream(bytes, CompressionMode.Decompress), bytes.Name, canPause: false)
                : bytes;
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    /// <summary>Fails as opening would, without using up a pipe.</summary>
    public static void RequireExists(string path)
    {
        if (!File.Exists(path))
        {
            OpenFile(path).Dispose();
        }
    }

    public static FileStream OpenFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: is a folder. Name a file in it.");
        }

        try
        {
            return FileRetry.Run(() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: no such file. Check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be opened: {error.Message}", error);
        }
    }
}
