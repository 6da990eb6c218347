using System.Text.RegularExpressions;

namespace MtPrep.Tests;

/// <summary>Runs a page's shell and Python blocks in order, in an empty folder. A <c># =></c> comment shows the output.</summary>
public sealed partial class ExampleTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlowFact]
    public void Transfer() => RunExamplesOf("transfer.md");

    [SlowFact]
    public void Translate() => RunExamplesOf("translate.md");

    [SlowFact]
    public void Pair() => RunExamplesOf("pair.md");

    [SlowFact]
    public void Filter() => RunExamplesOf("filter.md");

    [SlowFact]
    public void Exact_checks() => RunExamplesOf("exact-checks.md");

    [SlowFact]
    public void Check() => RunExamplesOf("check.md");

    [SlowFact]
    public void Python() => RunExamplesOf("python.md");

    [SlowFact]
    public void Subwords() => RunExamplesOf("subwords.md");

    [SlowFact]
    public void Lexicon() => RunExamplesOf("lexicon.md");

    [SlowFact]
    public void What_to_turn_on() => RunExamplesOf("what-to-turn-on.md");

    [LinuxFact]
    public void Terms() => RunExamplesOf("terms.md");

    [GeneratedRegex(@"```(?<language>sh|python)\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("# => (.*)")]
    private static partial Regex Promise();

    private void RunExamplesOf(string page)
    {
        string text = File.ReadAllText(Repository.File($"docs/{page}"));
        Assert.Matches(Promise(), text);
        foreach (Match block in Block().Matches(text))
        {
            string code = block.Groups["code"].Value;
            string interpreter = block.Groups["language"].Value == "sh" ? "bash -euo pipefail" : "python3";
            _scratch.Write("example", code);
            string output = _scratch.Shell($"{interpreter} example").Succeeded().Output;
            Assert.All(Promise().Matches(code), promise => Assert.Contains(promise.Groups[1].Value, output));
        }
    }
}
