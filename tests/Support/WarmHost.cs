using System.IO.Pipes;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using MtPrep.Cli;

namespace MtPrep.Tests;

/// <summary>The process behind a <see cref="WarmProgram"/>. It calls the program's own entry point for each request.</summary>
internal static class WarmHost
{
    /// <summary>A noncharacter. It and a line with the exit code end each command's output and errors.</summary>
    public const char EndMark = '\uFDD0';

    public static void Main()
    {
        Assembly program = typeof(Shell).Assembly;
        Assembly.SetEntryAssembly(program);
        using var requests = new StreamReader(Console.OpenStandardInput());
        while (requests.ReadLine() is { } line)
        {
            Request request = JsonSerializer.Deserialize<Request>(line)!;
            Environment.CurrentDirectory = request.Folder;
            PipeToStandardInput(request.Input);
            int exitCode = (int)program.EntryPoint!.Invoke(null, [request.Arguments])!;
            foreach (Stream stream in new[] { Console.OpenStandardOutput(), Console.OpenStandardError() })
            {
                stream.Write(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{EndMark}{exitCode}\n")));
                stream.Dispose();
            }
        }
    }

    private static void PipeToStandardInput(string text)
    {
        var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        Assert.Equal(0, Duplicate((int)pipe.ClientSafePipeHandle.DangerousGetHandle(), descriptor: 0));
        pipe.DisposeLocalCopyOfClientHandle();

        // Nobody waits for this, as a command need not read all of its input.
        _ = Mtprep.OnOwnThread(() =>
        {
            using (pipe)
            {
                pipe.Write(Encoding.UTF8.GetBytes(text));
                return text.Length;
            }
        });
    }

    [DllImport("libc", EntryPoint = "dup2")]
    private static extern int Duplicate(int open, int descriptor);

    public sealed record Request(string[] Arguments, string Folder, string Input);
}
