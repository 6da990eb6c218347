using System.Globalization;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Training;

namespace MtPrep.Tests;

/// <summary>In a large corpus, the last pass skips the pairs of the last sample and keeps their counts.</summary>
public sealed class KeptCountsTests : IDisposable
{
    private const int Pairs = 140_000;
    private const int Length = 12;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(null)]
    [InlineData(300_000)]
    public void The_last_pass_skips_exactly_the_pairs_of_the_pass_before(int? sample)
    {
        List<Pass> plan = Schedule.For(new AlignmentOptions { Sample = sample }, pairs: 1_000_000, sourceTokens: 20_000_000);
        IEnumerable<int> PairsOf(Pass pass) => Enumerable.Range(0, 5000).Where(pair => pass.FirstIn(pair) == 0);
        Assert.Equal(PairsOf(plan[^2]), PairsOf(plan[^1]).Where(pair => plan[^1].Keeps(pair)));
        Assert.All(plan[..^1], pass => Assert.Null(pass.KeptStride));
    }

    [SlowFact]
    public void Each_pair_counts_once_even_if_training_resumes_before_the_last_pass()
    {
        Assert.NotNull(Schedule.For(new AlignmentOptions(), Pairs, Pairs * Length)[^1].KeptStride);
        string[] align = ["align", "--tokenized", "-i", WriteWordForWordCorpus(), "--work-dir", "w", "--scores"];
        string whole = _scratch.Run([.. align, "--save", "m"]).Succeeded().Output;
        IEnumerable<string> rows = _scratch.Run(["lexicon", "--model", "m"]).Succeeded().Output.TrimEnd().Split('\n').Skip(1);
        double links = rows.Sum(row => double.Parse(row.Split('\t')[^1], CultureInfo.InvariantCulture));
        Assert.InRange(links / (Pairs * Length), 0.95, 1.05);

        File.Delete(Directory.GetFiles(_scratch["w/.checkpoints"], "aligner-pass-*").Max(StringComparer.Ordinal)!);
        Array.ForEach(Directory.GetFiles(_scratch["w/.checkpoints/shards"]), File.Delete);
        Outcome resumed = _scratch.Run(align).Succeeded();
        Assert.Contains("aligner pass 3: reused", resumed.Errors, StringComparison.Ordinal);
        Assert.Equal(whole, resumed.Output);
    }

    private string WriteWordForWordCorpus()
    {
        var random = new Random(1);
        int[] vocabulary = [.. Enumerable.Range(100, 900)];
        string Line(int[] words) => $"{string.Join(' ', words)} ||| {string.Join(' ', words.Select(word => $"{word}x"))}";
        IEnumerable<string> lines = Enumerable.Range(0, Pairs).Select(_ => Line(random.GetItems(vocabulary, Length)));
        return _scratch.Write("corpus.txt", string.Join('\n', lines));
    }
}
