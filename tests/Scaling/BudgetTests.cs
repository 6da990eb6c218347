using MtPrep.Execution.Memory;

namespace MtPrep.Tests;

public sealed class BudgetTests : IDisposable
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
    public void Align_refuses_a_small_budget_before_the_corpus_is_opened() =>
        _scratch.Run("align", "-i", "missing.txt", "--memory-budget", "100M").Failed(2, "Give at least 256M");

    [SlowTheory]
    [InlineData("hmm")]
    [InlineData("model3")]
    public void Words_that_have_no_room_are_still_aligned_and_the_saved_model_agrees(string method)
    {
        // Each pair has a number of its own, whose place in the target only its spelling tells.
        (var random, int[] pairs) = (new Random(1), [.. Enumerable.Range(0, 60_000)]);
        File.WriteAllLines(
            _scratch["c.txt"],
            pairs
                .Select(pair => (Word: random.Next(50), Number: 100_000 + pair))
                .Select(line =>
                    $"mot{line.Word} {line.Number} ||| "
                    + (line.Number % 2 == 0 ? $"word{line.Word} {line.Number}" : $"{line.Number} word{line.Word}")
                )
        );
        Outcome outcome = _scratch.Run("align", "-i", "c.txt", "--method", method, "--memory-budget", "256M", "--save", "m");
        Assert.Contains("the rarest 60,000 source and 60,000 target words", outcome.Errors);
        Assert.Equal(pairs.Select(pair => pair % 2 == 0 ? "0-0 1-1" : "0-1 1-0"), outcome.Lines);
        Assert.Equal(outcome.Lines, _scratch.Run("align", "-i", "c.txt", "--model", "m").Lines);
    }

    [DataFact]
    public void A_tight_budget_prunes_the_table_alike_for_any_shards_and_threads()
    {
        Outcome Align(string model, params string[] flags) =>
            _scratch
                .Run([
                    "align",
                    "--source",
                    Repository.Data("hansards/train.fr.gz"),
                    "--target",
                    Repository.Data("hansards/train.en.gz"),
                    "--tokenized",
                    "--limit",
                    "20000",
                    "--method",
                    "model1",
                    "--passes",
                    "1",
                    "--memory-budget",
                    "300M",
                    "--save",
                    model,
                    .. flags,
                ])
                .Succeeded();
        (Outcome whole, Outcome cut) = (
            Align("whole", "--threads", "1"),
            Align("cut", "--shard-pairs", "3000", "--threads", "8")
        );
        Assert.Contains("that matter least are left out", whole.Errors);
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
            corpus: {source: '{{Repository.Data("hansards/train.fr.gz")}}', target: '{{Repository.Data(
                "hansards/train.en.gz"
            )}}', tokenized: true, limit: 50000}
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
        File.WriteAllLines(
            _scratch["c.txt"],
            Enumerable.Range(1, 400).Select(line => line % 2 == 0 ? "chat ||| cat" : "chien ||| dog")
        );
        Assert.Equal(Enumerable.Repeat("0-0", 400), _scratch.Run("align", "-i", "c.txt", "--sample", "200", "--save", "m").Lines);
        string lexicon = _scratch.Run("lexicon", "--model", "m").Succeeded().Output;
        Assert.Equal((true, false), (lexicon.Contains("chat\tcat"), lexicon.Contains("dog")));
    }
}
