using Microsoft.Win32.SafeHandles;

namespace MtPrep.Core.Files;

/// <summary>Outputs that must be written in place: a rename would replace a device or a named pipe with a plain file.</summary>
internal static class DirectStreams
{
    /// <summary>The console's stream hides a closed pipe, and a file stream does not share a redirected file's offset.</summary>
    public static Stream OpenStandardOutput()
    {
        if (OperatingSystem.IsWindows())
        {
            return Console.OpenStandardOutput();
        }

        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        bool isPipe = !stream.CanSeek && Console.IsOutputRedirected;
        return isPipe ? stream : Console.OpenStandardOutput();
    }

    /// <summary>Null for a plain file. <paramref name="resolved"/> is the file's path with links followed.</summary>
    public static Stream? OpenIfSpecial(FileInfo file, string resolved)
    {
        if (file.FullName is "/dev/stdout" or "/dev/fd/1")
        {
            return OpenStandardOutput();
        }

        bool isDevice = Path.GetDirectoryName(resolved) == "/dev" || file.DirectoryName is "/dev" or "/dev/fd" or "/proc/self/fd";
        bool mayBePipe = new FileInfo(resolved) is { Exists: true, Length: 0 };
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
