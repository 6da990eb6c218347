using System.Text.Json.Nodes;

namespace MtPrep.Tests;

public sealed class TranslationCheckerTests : IDisposable
{
    private const string Source = "Le gouvernement a créé un programme de formation.";
    private const string Unrelated = "The roads are dangerous in winter, and the buses are slow.";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void One_pair_is_checked_with_or_without_a_model()
    {
        var plain = new TranslationChecker($"glossary={_scratch.Write("terms.tsv", "banque\tbank")}");
        CheckedPair pair = plain.Check("😀 Les banques ferment.", "😀 The shops close.");
        PairFinding finding = Assert.Single(pair.Findings);
        Assert.Equal(("term", true, "banques"), (finding.Kind, finding.IsInSource, pair.Source[finding.Range]));

        Assert.Empty(plain.Check(Source, Unrelated).Findings);
        var model = MtPrepModel.Load(SampleRun.Model);
        Assert.Equal("unrelated", new TranslationChecker(model).Check(Source, Unrelated).Findings[0].Kind);
        Assert.Empty(new TranslationChecker(model, "ignore=unrelated,omission,addition").Check(Source, Unrelated).Findings);
    }

    [Fact]
    public async Task Pairs_are_compared_with_each_other()
    {
        SentencePair[] pairs = [new("Next", "Prochain"), new("Next", "Suivant"), new("Next", "Suivant")];
        CheckReport report = await new TranslationChecker($"html={_scratch["p.html"]}").CheckAsync(pairs);
        Assert.Equal([1, 0, 0], report.Pairs.Select(pair => pair.Findings.Count));
        Assert.Contains("'Suivant' at pairs:2 and in 1 other pair", report.Pairs[0].Findings[0].Message);
        Assert.Contains("the meaning is not checked", Assert.Single(report.Warnings));
        Assert.Contains("Prochain", _scratch.Read("p.html"));
        Assert.Empty((await new TranslationChecker().CheckAsync([])).Pairs);
    }

    [SlowFact]
    public async Task A_file_gets_the_scores_of_the_command()
    {
        CheckReport report = await new TranslationChecker().CheckFileAsync(Repository.Sample);
        string[] lines = _scratch.Run("check", "-i", Repository.Sample, "--format", "jsonl").Lines;
        Assert.Equal(
            lines.Select(line => (double)JsonNode.Parse(line)!["score"]!),
            report.Pairs.Select(pair => Math.Round(pair.Score, 6))
        );
    }

    [Fact]
    public async Task A_model_with_no_filter_is_left_as_it_was()
    {
        var checker = new TranslationChecker(MtPrepModel.Load(Repository.File("tests/Fixtures/v1/run.mtprep")));
        Assert.DoesNotContain((await checker.CheckFileAsync(Repository.Sample)).Warnings, text => text.Contains("meaning"));
        Assert.Contains("no filter", Assert.Throws<InputException>(() => checker.Check(Source, Unrelated)).Message);
    }

    [Theory]
    [InlineData("ignore=numbers", "no kind of finding")]
    [InlineData("glosary=terms.tsv", "glossary")]
    [InlineData("input=c.tmx", "CheckFileAsync")]
    public void A_bad_setting_is_refused(string setting, string words) =>
        Assert.Contains(words, Assert.Throws<ConfigurationException>(() => new TranslationChecker(setting)).Message);
}
