using System.Text.RegularExpressions;

namespace MtPrep.Tests;

/// <summary>The README's table of commands shows what the model of docs/getting-started.md really prints.</summary>
public sealed partial class ReadmeTableTests : IDisposable
{
    private const string Corpus = "tatoeba.en-fr.tsv.gz";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [DataFact]
    public void Each_command_prints_what_its_row_says()
    {
        File.Copy(Repository.Data($"formats/{Corpus}"), _scratch[Corpus]);
        string config = YamlBlock().Matches(File.ReadAllText(Repository.File("docs/getting-started.md")))
            .Select(block => block.Groups[1].Value)
            .Single(yaml => yaml.Contains(Corpus));
        _scratch.Run("run", _scratch.Write("fr-en.yaml", config), "--out", "fr-en").Succeeded();

        string[][] examples = [.. Examples()];
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(example[^1], Answer(command: example[0], inputs: example[1..^1])));
    }

    private static IEnumerable<string[]> Examples() =>
        File.ReadLines(Repository.File("README.md")).SkipWhile(line => !line.StartsWith('|')).Skip(2)
            .TakeWhile(line => line.StartsWith('|')).Select(CodeIn);

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();

    private static string[] CodeIn(string row) => [.. row.Replace(@"\|", "|").Split('`').Where((_, i) => int.IsOddInteger(i))];

    /// <summary>All that the command prints, since a filter gives its reasons on standard error.</summary>
    private string Answer(string command, string[] inputs)
    {
        string[] files = inputs is [var source, var target]
            ? ["--source", _scratch.Write("source", source), "--target", _scratch.Write("target", target)]
            : ["-i", _scratch.Write("input", inputs.Single())];
        Outcome outcome = _scratch.Run([command, "--model", "fr-en/model.mtprep", .. files]).Succeeded();
        return outcome.Output + outcome.Errors;
    }
}
