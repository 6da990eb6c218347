namespace MtPrep.Core.Files;

/// <summary>Outputs that must be written in place: a rename would replace a device or a named pipe with a plain file.</summary>
internal static class DirectStreams
{
    /// <summary>Null for a plain file. <paramref name="resolved"/> is the file's path with links followed.</summary>
    public static FileStream? OpenIfSpecial(FileInfo file, string resolved)
    {
        bool isDevice = Path.GetDirectoryName(resolved) == "/dev" || file.DirectoryName is "/dev" or "/dev/fd" or "/proc/self/fd";

        // On macOS a pipe's length is the number of bytes that wait in it.
        bool mayBePipe = new FileInfo(resolved) is { Exists: true } found
            && (found.Length == 0 || (OperatingSystem.IsMacOS() && !found.IsReadOnly));
        if (!isDevice && !mayBePipe)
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
}
