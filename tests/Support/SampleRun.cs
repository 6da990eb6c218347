namespace MtPrep.Tests;

/// <summary>One run on the model-written sample, shared by all tests that need a model.</summary>
internal static class SampleRun
{
    public const string Config = "corpus: {builtin: sample}\n";

    private static readonly Lazy<Scratch> Finished = new(() =>
    {
        var scratch = new Scratch();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => scratch.Dispose();
        scratch.Write(
            "summary.txt",
            scratch.Run("run", scratch.Write("sample.yaml", Config), "--out", ".", "--threads", "2").Succeeded().Output
        );
        return scratch;
    });

    public static string Model => File("model.mtprep");

    public static string File(string name) => Finished.Value[name];
}
