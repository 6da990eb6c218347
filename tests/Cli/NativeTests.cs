using MtPrep.Corpora.Formats;

namespace MtPrep.Tests;

/// <summary>The native program beside the portable one.</summary>
public sealed class NativeTests : IDisposable
{
    private const string SdkConfig =
        "corpus: {builtin: sdk, limit: 50}\n"
        + "word_sense: {enabled: false}\nreordering: {enabled: false}\nsegmentation: {enabled: false}\n";

    private static readonly string Corpus = Repository.File("src/Pipeline/Samples/sample.fr-en.txt");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [NativeFact]
    public void Both_learn_the_same_links_and_open_each_other_s_aligners()
    {
        string links = Portable("align", "-i", Corpus, "--scores", "--save", "portable.mtprep");
        Assert.Contains("0-0", links);
        Assert.Equal(links, Native("align", "-i", Corpus, "--scores", "--save", "native.mtprep"));
        Assert.Equal(
            Portable("align", "-i", Corpus, "--scores", "--model", "native.mtprep"),
            Native("align", "-i", Corpus, "--scores", "--model", "portable.mtprep")
        );
    }

    [NativeFact]
    public void Both_grow_the_same_models_and_open_each_other_s()
    {
        const string Portables = "portable/model.mtprep";
        Portable("run", _scratch.Write("sample.yaml", SampleRun.Config), "--out", "portable");
        Assert.Equal(File.ReadAllBytes(_scratch[Portables]), File.ReadAllBytes(SampleRun.Model));

        string text = _scratch.Write("text.fr", "Le taux d'intérêt a augmenté.\n");
        string prepared = Native("prep", "-i", text, "--format", "jsonl", "--model", Portables);
        Assert.Contains("intérêt taux", prepared);
        Assert.Equal(prepared, Portable("prep", "-i", text, "--format", "jsonl", "--model", SampleRun.Model));
    }

    [NativeFact]
    public void It_finds_an_installed_sdk_or_warns()
    {
        string Run(string variables, string folder) =>
            _scratch.Shell($"env -i {variables} '{Mtprep.Program}' run sdk.yaml --out {folder}").Succeeded().Errors;

        _scratch.Write("sdk.yaml", SdkConfig);
        Directory.CreateDirectory(_scratch["bin"]);
        File.CreateSymbolicLink(_scratch["bin/dotnet"], Path.Combine(SdkMessages.DotnetRoot!, "dotnet"));
        Assert.Contains("messages from the .NET SDK", Run($"DOTNET_ROOT='{SdkMessages.DotnetRoot}'", "named"));
        Assert.Contains("messages from the .NET SDK", Run("PATH=bin", "linked"));
        Assert.Contains("no .NET SDK", Run("PATH=", "none"));
    }

    private string Native(params string[] arguments) =>
        OutputOf(Mtprep.Named ?? throw new InvalidOperationException("MTPREP_PROGRAM names no native program."), arguments);

    private string Portable(params string[] arguments) => OutputOf(Mtprep.Portable, arguments);

    private string OutputOf(string program, string[] arguments) =>
        Mtprep.Finish(Mtprep.Start(program, arguments, _scratch.Folder), "").Succeeded().Output;
}
