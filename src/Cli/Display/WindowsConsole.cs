using System.Text;

namespace MtPrep.Cli.Display;

/// <summary>We read and write UTF-8 bytes, and a Windows console takes bytes in its own code page, such as 850.</summary>
internal static class WindowsConsole
{
    /// <summary>The code page belongs to the console and outlasts the process, so it is put back at the end.</summary>
    public static void UseUtf8()
    {
        // Of two commands in a pipeline, only the one that changed it may put it back.
        bool showsNothing = Console.IsOutputRedirected && Console.IsErrorRedirected;
        if (showsNothing || Console.OutputEncoding.CodePage == Encoding.UTF8.CodePage)
        {
            return;
        }

        (Encoding input, Encoding output) = (Console.InputEncoding, Console.OutputEncoding);
        Console.InputEncoding = Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => (Console.InputEncoding, Console.OutputEncoding) = (input, output);
    }
}
