using System.Runtime.InteropServices;

namespace MtPrep.Core.Files;

/// <summary>
/// On Unix, the console's stream hides a closed pipe. A file stream does not share a redirected file's offset, and fails, having
/// written an unknown part, if the parent process has set the pipe not to block. So the system is called directly.
/// </summary>
internal static class StandardOutput
{
    private const int Descriptor = 1;
    private const int Interrupted = 4;

    /// <summary>EAGAIN.</summary>
    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static void Write(ReadOnlySpan<byte> bytes)
    {
        if (OperatingSystem.IsWindows())
        {
            using Stream console = Console.OpenStandardOutput();
            console.Write(bytes);
            return;
        }

        while (!bytes.IsEmpty)
        {
            nint written = SystemWrite(Descriptor, in bytes[0], bytes.Length);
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
