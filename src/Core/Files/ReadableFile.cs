namespace MtPrep.Core.Files;

/// <summary>Opens a file for reading, or says why it cannot be.</summary>
internal static class ReadableFile
{
    /// <summary>Fails as opening would, without using up a pipe.</summary>
    public static void RequireExists(string path)
    {
        if (!File.Exists(ShellPath.Of(path)))
        {
            Open(path).Dispose();
        }
    }

    /// <summary>0 for a pipe.</summary>
    public static long SizeOf(string path) => new FileInfo(ShellPath.Real(path)) is { Exists: true } file ? file.Length : 0;

    /// <summary>Told without using up a pipe, or waiting for its writer.</summary>
    public static bool MayBePipe(string path) => SizeOf(path) == 0 || (OperatingSystem.IsMacOS() && !CanSeek(path));

    /// <summary>
    /// On macOS a pipe's length is the number of bytes that wait in it. Such a pipe has a writer already, so it opens at once.
    /// </summary>
    public static bool CanSeek(string path)
    {
        using FileStream file = Open(path);
        return file.CanSeek;
    }

    public static FileStream Open(string path)
    {
        string meant = ShellPath.Of(path);
        if (Directory.Exists(meant))
        {
            throw new InputException($"{path}: is a folder. Name a file in it.");
        }

        try
        {
            return FileRetry.Run(() => new FileStream(meant, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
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
