using System.Runtime.InteropServices;

namespace MtPrep.Core.Files;

/// <summary>
/// An output that the parent process opened, which is written by calling the system. On Unix, the console's stream hides a closed
/// pipe. A file stream does not share a redirected file's offset, and fails, having written an unknown part, on a pipe that is
/// set not to block.
/// </summary>
internal readonly record struct Descriptor(int Number)
{
    private const int Interrupted = 4;

    public static Descriptor StandardOutput => new(1);

    /// <summary>EAGAIN.</summary>
    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Null unless the path is <c>-</c>, or a shell's name for an open descriptor.</summary>
    public static Descriptor? Of(string path) =>
        path.Split('/') switch
        {
            ["-"] or ["", "dev", "stdout"] => StandardOutput,
            ["", "dev", "stderr"] when File.Exists(path) => new(2),
            ["", "dev", "fd", var number] when File.Exists(path) && int.TryParse(number, null, out int open) => new(open),
            _ => null,
        };

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (OperatingSystem.IsWindows())
        {
            using Stream console = Console.OpenStandardOutput();
            console.Write(bytes);
            return;
        }

        while (!bytes.IsEmpty)
        {
            nint written = SystemWrite(Number, in bytes[0], bytes.Length);
            int error = Marshal.GetLastPInvokeError();
            if (written >= 0)
            {
                bytes = bytes[(int)written..];
            }
            else if (error == WouldBlock || error == Interrupted)
            {
                Thread.Sleep(1);
            }
            else
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error), hresult: error);
            }
        }
    }

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint SystemWrite(int descriptor, in byte bytes, nint count);
}
