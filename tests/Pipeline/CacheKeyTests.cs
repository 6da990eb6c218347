using System.Reflection;

namespace MtPrep.Tests;

/// <summary>A result is reused only if all that it was made from is the same.</summary>
public sealed class CacheKeyTests : IDisposable
{
    private const string AlignOnly =
        "word_sense: {enabled: false}\nreordering: {enabled: false}\nsegmentation: {enabled: false}\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlowFact]
    public void A_change_to_any_assembly_reuses_nothing()
    {
        _scratch.Write("c.yaml", $"corpus: {{builtin: sample, limit: 20, source_language: xx}}\n{AlignOnly}");
        _scratch.Shell($"mkdir program; cp '{AppContext.BaseDirectory}'{{mtprep*,*.dll}} program").Succeeded();
        string Run() => _scratch.Shell("program/mtprep run c.yaml --out o").Succeeded().Errors;
        Run();
        Assert.Contains("reused", Run());

        string[] layers = [.. Directory.GetFiles(_scratch["program"], "MtPrep.*.dll").Where(path => !path.Contains(".Tests."))];
        Assert.Contains(_scratch["program/MtPrep.Text.dll"], layers);
        Assert.All(layers, path =>
        {
            // The compiler derives this id from the assembly's content.
            byte[] id = Assembly.Load(Path.GetFileNameWithoutExtension(path)).ManifestModule.ModuleVersionId.ToByteArray();
            byte[] bytes = File.ReadAllBytes(path);
            bytes[bytes.AsSpan().IndexOf(id)] ^= 1;
            File.WriteAllBytes(path, bytes);
            Assert.DoesNotContain("reused", Run());
        });
    }

    [LinuxFact]
    public void A_dictionary_from_a_pipe_is_known_by_its_content()
    {
        _scratch.Write("c.yaml", $"corpus: {{builtin: sample, limit: 20, source_language: xx}}\n{AlignOnly}");
        Outcome Run(string entry) =>
            _scratch.Shell($"echo {entry} | mtprep run c.yaml --out o --set alignment.dictionary=/dev/stdin").Succeeded();

        Run("zèbre zebra");
        Assert.DoesNotMatch("aligner.*reused", Run("zébu zebu").Errors);
        Assert.Contains("zébu\tzebu", _scratch.Run("lexicon", "--model", "o/model.mtprep").Output);
        Assert.Matches("aligner.*reused", Run("zébu zebu").Errors);
    }

    [LinuxFact]
    public void Links_from_a_pipe_are_read_whole_and_serve_every_run_of_a_sweep()
    {
        _scratch.Write("c.txt", "a b ||| x y\n");
        _scratch.Write("c.yaml", $"corpus: {{input: c.txt}}\n{AlignOnly}sweep: {{classes.count: [2, 3]}}");
        Outcome Run(string links) => _scratch.Shell($"mtprep run c.yaml --out o --set alignment.links=<(echo {links})");

        foreach (string links in (string[])["0-0 1-1", "0-1 1-0"])
        {
            Run(links).Succeeded();
            Assert.All(["run-001", "run-002"], run => Assert.Equal($"{links}\n", _scratch.Read($"o/{run}/links.txt")));
        }

        Run("5-5").Failed(1, "/dev/fd/", ":1: link 5-5 is out of range");
    }

    [LinuxFact]
    public void A_treebank_from_a_pipe_is_known_by_its_content()
    {
        _scratch.Write("c.yaml", $"corpus: {{builtin: sample, limit: 20}}\n{AlignOnly}");
        string TagAfterTrainingOn(string tag)
        {
            _scratch.Write("treebank", $"1\tle\t_\tDET\t_\t_\t_\t_\t_\t_\n2\tchat\t_\t{tag}\t_\t_\t_\t_\t_\t_\n\n");
            _scratch.Shell("cat treebank | mtprep run c.yaml --out o --set tagger.treebank=/dev/stdin").Succeeded();
            return _scratch.Pipe("le chat", "tag", "apply", "--model", "o/model.mtprep").Lines.Single();
        }

        Assert.Equal("le/DET chat/NOUN", TagAfterTrainingOn("NOUN"));
        Assert.Equal("le/DET chat/VERB", TagAfterTrainingOn("VERB"));
    }
}
