using System.Text;

namespace MtPrep.Cli.Display;

/// <summary>Standard error: lines that stay, and on a terminal one status line below them that is redrawn.</summary>
internal static class Terminal
{
    public const string Red = "31";
    public const string Yellow = "33";

    private static readonly Lock Gate = new();
    private static readonly Stream Error = Console.OpenStandardError();
    private static bool s_hasStatus;

    public static bool IsLive { get; } = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    private static bool HasColour => IsLive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public static void WriteLine(string text, string? colour = null) =>
        Write(colour is not null && HasColour ? $"\e[{colour}m{text}\e[0m\n" : $"{text}\n", isStatus: false);

    public static void ShowStatus(string text) => Write(text, isStatus: true);

    private static void Write(string text, bool isStatus)
    {
        lock (Gate)
        {
            try
            {
                Error.Write(Encoding.UTF8.GetBytes(s_hasStatus ? $"\r\e[K{text}" : text));
                s_hasStatus = isStatus;
            }
            catch (IOException) when (IsLive)
            {
                // The terminal has hung up, and there is nobody left to tell.
            }
        }
    }
}
