using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using MtPrep.Corpora.Formats;

namespace MtPrep.Tests;

/// <summary>
/// The program in a process that runs one command after another, as a <see cref="WarmHost"/>. The program that is built with the
/// tests is not compiled ahead of time, and a new process would spend most of each test compiling it.
/// </summary>
internal sealed class WarmProgram
{
    private static readonly ConcurrentBag<WarmProgram> Idle = [];

    private readonly Process _host = Mtprep.Start(
        Path.Combine(SdkMessages.DotnetRoot!, "dotnet"),
        ["exec", "--runtimeconfig", InOutputFolder("mtprep.runtimeconfig.json"), InOutputFolder("MtPrep.Tests.dll")],
        AppContext.BaseDirectory
    );

    /// <summary>It is the portable program, and replaces its standard input by a call of the C library.</summary>
    public static bool IsUsed => Mtprep.Named is null && !OperatingSystem.IsWindows();

    public static Outcome Run(string[] arguments, string folder, string input)
    {
        WarmProgram program = Idle.TryTake(out WarmProgram? idle) ? idle : new WarmProgram();
        Outcome outcome = program.Ask(new WarmHost.Request(arguments, folder, input));
        Idle.Add(program);
        return outcome;
    }

    private static string InOutputFolder(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>All that one command wrote to a stream, and its exit code.</summary>
    private static (string Text, int ExitCode) ReadToEndMark(StreamReader stream)
    {
        var text = new StringBuilder();
        for (int next = stream.Read(); next != WarmHost.EndMark; next = stream.Read())
        {
            text.Append(next >= 0 ? (char)next : throw new EndOfStreamException($"The program ended: {text}"));
        }

        return (text.ToString(), int.Parse(stream.ReadLine()!, CultureInfo.InvariantCulture));
    }

    private Outcome Ask(WarmHost.Request request)
    {
        _host.StandardInput.WriteLine(JsonSerializer.Serialize(request));
        var output = Mtprep.OnOwnThread(() => ReadToEndMark(_host.StandardOutput));
        var errors = Mtprep.OnOwnThread(() => ReadToEndMark(_host.StandardError));
        if (!Task.WaitAll([output, errors], Mtprep.Patience))
        {
            _host.Kill();
            Assert.Fail("The program hung.");
        }

        return new Outcome(output.Result.ExitCode, output.Result.Text, errors.Result.Text);
    }
}
