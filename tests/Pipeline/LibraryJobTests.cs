using System.Text.Json.Nodes;

namespace MtPrep.Tests;

/// <summary>A library call gives what its command does.</summary>
public sealed class LibraryJobTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlowTheory]
    [InlineData("", "")]
    [InlineData("--method model2 --passes 2 --memory-budget 300M", "method=model2 passes=2 memory_budget=300M")]
    [InlineData("--tokenized --gold gold", "gold={0}")]
    public void Training_an_aligner_gives_the_same_model_file(string flags, string settings)
    {
        static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        GoldCorpus.WriteTo(_scratch);
        _scratch.Run(["align", "-i", "corpus", "--save", "command", .. Words(flags)]).Succeeded();
        MtPrepModel.TrainAligner(
            GoldCorpus.ReadPairs(_scratch["corpus"]),
            Words(settings).Select(setting => setting.Replace("{0}", _scratch["gold"])),
            new ModelOptions { Tokenized = flags.Contains("--tokenized") }
        ).Save(_scratch["library"]);
        Assert.Equal(File.ReadAllBytes(_scratch["command"]), File.ReadAllBytes(_scratch["library"]));
    }

    [Theory]
    [InlineData("pases=2", "Did you mean 'passes'?")]
    [InlineData("memory_budget=1M", "`memory_budget`: 1M is too small")]
    [InlineData("decode=link-model", "Learn one from gold links, with `gold`")]
    public void A_bad_setting_is_named_by_its_key(string setting, string message) =>
        Assert.Contains(message, Assert.Throws<ConfigurationException>(() => MtPrepModel.TrainAligner([], [setting])).Message);

    [Fact]
    public void Senses_are_the_same()
    {
        const string text = "In France, we live in a house.";
        JsonNode printed = JsonNode.Parse(_scratch.Pipe(text, "sense", "--model", SampleRun.Model, "--format", "jsonl").Output)!;
        IReadOnlyList<SensePrediction> senses = MtPrepModel.Load(SampleRun.Model).PredictSenses(text);
        Assert.Equal(
            printed["senses"]!.AsArray().Select(use => ((int)use!["position"]!, (string)use["renderings"]![0]!["text"]!)),
            senses.Select(sense => (sense.Position, sense.Renderings[0].Outcome))
        );
        Assert.Equal(("In", 0, "en"), (senses[0].Token.Text, senses[0].Token.Start, senses[0].Renderings[0].Outcome));
        Assert.Equal(1, senses[0].Renderings.Sum(rendering => rendering.Probability), 1e-4);
    }

    [Fact]
    public void Split_pairs_are_the_same()
    {
        var model = MtPrepModel.Load(SampleRun.Model, new ModelOptions { MaxWords = 6 });
        SentencePair[] pairs = GoldCorpus.ReadPairs(Repository.Sample);
        SentencePair[] parts = [.. pairs.SelectMany(pair => model.Split(pair.Source, pair.Target))];
        Assert.True(parts.Length > pairs.Length);
        Assert.Equal(
            _scratch.Run("split", "--model", SampleRun.Model, "-i", Repository.Sample, "--max-words", "6").Lines,
            parts.Select(part => $"{part.Source} ||| {part.Target}")
        );
    }

    [Theory]
    [InlineData(Symmetrization.Intersect, "0-0")]
    [InlineData(Symmetrization.Union, "0-0 0-4 1-1 3-3")]
    [InlineData(Symmetrization.GrowDiag, "0-0 1-1")]
    [InlineData(Symmetrization.GrowDiagFinalAnd, "0-0 1-1 3-3")]
    public void Two_directions_are_combined(Symmetrization method, string links) =>
        Assert.Equal(links, Alignments.Symmetrize("0-0 1-1 0-4", "0-0 3-3", method));

    [Fact]
    public void Links_are_scored_against_gold()
    {
        // Of four links, two are sure and one is possible. The gold has three sure ones.
        AlignmentScores scores = Alignments.Evaluate(["0-0 1-2 2-2", "0-1", "not read"], ["0-0 1-1 2p2", "0-1"]);
        Assert.Equal((3.0 / 4, 2.0 / 3, 1 - (5.0 / 7)), (scores.Precision, scores.Recall, scores.ErrorRate));
        Assert.StartsWith("links:1:", Assert.Throws<InputException>(() => Alignments.Evaluate(["x"], ["0-0"])).Message);
        Assert.StartsWith("reverse:1:", Assert.Throws<InputException>(() => Alignments.Symmetrize("0-0", "x")).Message);
    }
}
