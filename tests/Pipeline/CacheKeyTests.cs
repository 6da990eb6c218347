using System.Reflection;

namespace MtPrep.Tests;

/// <summary>A result is reused only if all that it was made from is the same.</summary>
public sealed class CacheKeyTests : IDisposable
{
    private const string AlignOnly =
        "word_sense: {enabled: false}\nreordering: {enabled: false}\nsegmentation: {enabled: false}\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [LinuxFact]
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
}
