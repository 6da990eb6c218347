using System.Text;

namespace MtPrep.Tests;

/// <summary>A temporary folder, in which the real program can be run.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("mtprep-test-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    public Outcome Run(params string[] arguments) => Pipe("", arguments);

    public Outcome Pipe(string input, params string[] arguments) =>
        WarmProgram.IsUsed
            ? WarmProgram.Run(arguments, Folder, input)
            : Mtprep.Finish(Mtprep.Start(Mtprep.Program, arguments, Folder), input);

    /// <summary>Runs a shell script in which <c>mtprep</c> is the program under test.</summary>
    public Outcome Shell(string script) => Mtprep.Finish(Mtprep.Start("bash", ["-c", script], Folder), "");

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
