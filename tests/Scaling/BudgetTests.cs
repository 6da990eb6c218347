using System.Text.RegularExpressions;
using MtPrep.Pipeline;

namespace MtPrep.Tests;

public sealed partial class BudgetTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("512M", 512L << 20)]
    [InlineData("2 GB", 2L << 30)]
    [InlineData("1.5gib", 3L << 29)]
    [InlineData("1T", 1L << 40)]
    public void Sizes_are_read_as_people_write_them(string text, long bytes) => Assert.Equal(bytes, ByteSize.Parse(text).Bytes);

    [Theory]
    [InlineData("memory_budget: 2000", "Give a number and M, G or T")]
    [InlineData("memory_budget: 300M", "Give at least 512M")]
    [InlineData("memory_budget: 2G\nexecutor: slurm\nslurm: {memory: 1G}", "slurm.memory is 1G")]
    [InlineData("slurm: {time: 2h}", "no time limit")]
    [InlineData("sweep: {memory_budget: [1G, 2G]}", "the same for all runs")]
    public void An_impossible_setting_is_refused_before_the_corpus_is_opened(string yaml, string message)
    {
        _scratch.Run("run", _scratch.Write("c.yaml", $"corpus: {{input: missing.txt}}\n{yaml}")).Failed(2, "c.yaml:", message);
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    [Fact]
    public void A_budget_too_small_for_the_words_is_refused_before_training_and_names_one_that_works()
    {
        File.WriteAllLines(_scratch["c.txt"], Enumerable.Range(0, 120_000).Select(word => $"s{word} ||| t{word}"));
        _scratch.Run("align", "-i", "missing.txt", "--memory-budget", "100M").Failed(2, "Give at least 256M");
        Outcome refused = _scratch.Run("align", "-i", "c.txt", "--memory-budget", "256M");
        refused.Failed(1, "240000 different words");
        Assert.DoesNotContain("training", refused.Errors);
        Assert.Equal(120_000, _scratch.Run("align", "-i", "c.txt", "--memory-budget", Advice().Match(refused.Errors).Groups[1].Value).Lines.Length);
    }

    [DataFact]
    public void A_tight_budget_prunes_the_table_alike_for_any_shards_and_threads()
    {
        Outcome Align(string model, params string[] flags) =>
            _scratch
                .Run([
                    "align", "--source", Repository.Data("hansards/train.fr.gz"), "--target", Repository.Data("hansards/train.en.gz"),
                    "--tokenized", "--limit", "20000", "--method", "model1", "--passes", "1", "--memory-budget", "300M", "--save", model, .. flags,
                ])
                .Succeeded();
        (Outcome whole, Outcome cut) = (Align("whole", "--threads", "1"), Align("cut", "--shard-pairs", "3000", "--threads", "8"));
        Assert.Contains("with the lowest counts are left out", whole.Errors);
        Assert.Contains("room for 1 of the 8 threads", cut.Errors);
        Assert.Equal(whole.Output, cut.Output);
        Assert.Equal(File.ReadAllBytes(_scratch["whole"]), File.ReadAllBytes(_scratch["cut"]));
    }

    [DataFact]
    public void A_tight_budget_samples_the_events()
    {
        _scratch.Write(
            "c.yaml",
            $$"""
            corpus: {source: '{{Repository.Data("hansards/train.fr.gz")}}', target: '{{Repository.Data("hansards/train.en.gz")}}', tokenized: true, limit: 50000}
            word_sense: {enabled: false}
            segmentation: {max_events: 100000000, max_features: 50}
            memory_budget: 512M
            """
        );
        Assert.Contains("has room for max_events of", _scratch.Run("run", "c.yaml", "--out", "o").Succeeded().Errors);
    }

    [Fact]
    public void Pairs_outside_the_sample_are_aligned_and_teach_nothing()
    {
        // Only the even lines are in the sample.
        File.WriteAllLines(_scratch["c.txt"], Enumerable.Range(1, 400).Select(line => line % 2 == 0 ? "chat ||| cat" : "chien ||| dog"));
        Assert.Equal(Enumerable.Repeat("0-0", 400), _scratch.Run("align", "-i", "c.txt", "--sample", "200", "--save", "m").Lines);
        string lexicon = _scratch.Run("lexicon", "--model", "m").Succeeded().Output;
        Assert.Equal((true, false), (lexicon.Contains("chat\tcat"), lexicon.Contains("dog")));
    }

    [GeneratedRegex(@"Give at least (\d+M)")]
    private static partial Regex Advice();
}
