namespace MtPrep.Tests;

/// <summary>Repeats, test sentences and held-out sets, from the command and from a run.</summary>
public sealed class FilterSelectionTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string[] _clean = [.. File.ReadLines(Repository.Sample).Distinct()];

    /// <summary>Each pair of the sample, a loose repeat of it, and another translation of its source.</summary>
    public FilterSelectionTests() =>
        File.WriteAllLines(
            _scratch["corpus.txt"],
            [.. _clean, .. _clean.Select(Loosely), .. _clean.Select(pair => pair.Replace("||| ", "||| Well, "))]);

    private static string[] Model => ["--model", SampleRun.Model];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_the_first_of_loose_repeats_is_kept_across_shards(bool hasModel)
    {
        string[] flags = ["--duplicates", "--threshold", "-99", "--shard-pairs", "1024", "--memory-budget", "300M"];
        Outcome outcome = _scratch.Run(["filter", "-i", "corpus.txt", .. flags, .. hasModel ? Model : []]);

        Assert.Equal(File.ReadLines(_scratch["corpus.txt"]).Except(_clean.Select(Loosely)), outcome.Lines);
        Assert.Contains($"{_clean.Length} duplicate", outcome.Errors);
    }

    [Fact]
    public void An_empty_corpus_has_no_repeats_and_nothing_to_learn_from()
    {
        Assert.Empty(_scratch.Run(["filter", "--duplicates", .. Model]).Lines);
        _scratch.Run("filter", "--duplicates").Failed(1, "the corpus is empty");
    }

    [Fact]
    public void A_test_set_may_be_a_corpus_or_lines_and_either_side_counts()
    {
        _scratch.Write("test.en", $"{Loosely(SidesOf(_clean[0])[1])}\n\n");
        _scratch.Write("reversed.tsv", $"en\tfr\nSomething else\t{SidesOf(_clean[1])[0]}\n");
        string[] flags = ["--threshold", "-99", "--exclude", "test.en", "reversed.tsv", "-"];
        Outcome outcome = _scratch.Pipe($"{_clean[2]}\n", ["filter", "-i", Repository.Sample, .. Model, .. flags]);

        Assert.Equal(File.ReadLines(Repository.Sample).Where(pair => !_clean.Take(3).Contains(pair)), outcome.Lines);
        _scratch.Run("filter", "-i", "corpus.txt", "--exclude", _scratch.Write("none", "\n")).Failed(1, "none", "no sentence");
        _scratch.Run("filter", "-i", "corpus.txt", "--exclude", "test.en", "-o", "test.en").Failed(2, "would replace");
    }

    [Fact]
    public void Held_out_sets_have_their_sizes_share_no_side_and_are_the_same_for_any_threads()
    {
        string[] flags = ["filter", "-i", "corpus.txt", "--hold-out-dev", "40", "--hold-out-test", "60", .. Model];
        Outcome outcome = _scratch.Run([.. flags, "-o", "a.txt", "--rejects", "rejects.tsv", "--threads", "1"]).Succeeded();
        _scratch.Run([.. flags, "-o", "b.txt", "--threads", "3", "--shard-pairs", "1024"]).Succeeded();
        string[][] sets = [Lines("a.txt"), Lines("a.dev.txt"), Lines("a.test.txt")];
        string[] sides = [.. sets.SelectMany(set => set.SelectMany(SidesOf).Select(Letters).Distinct())];

        Assert.Equal([40, 60], sets[1..].Select(set => set.Length));
        Assert.Equal(sides.Distinct(), sides);
        Assert.Equal(3 * _clean.Length, sets.Sum(set => set.Length) + Lines("rejects.tsv").Length);
        Assert.Equal(sets, [Lines("b.txt"), Lines("b.dev.txt"), Lines("b.test.txt")]);
        Assert.Contains("held out 100,", outcome.Errors);
        _scratch.Run(["filter", "-i", "corpus.txt", "-o", "c", "--hold-out-dev", "700", .. Model]).Failed(1, "Ask for fewer");
    }

    [Fact]
    public void A_run_keeps_drops_and_holds_out_what_the_command_does()
    {
        string copy = $"{SidesOf(_clean[6])[1]} ||| {SidesOf(_clean[6])[1]}";
        File.AppendAllLines(_scratch["corpus.txt"], [copy]);
        _scratch.Write("test.txt", _clean[0]);
        _scratch.Write("run.yaml", """
            corpus: {input: corpus.txt}
            cleaning: {filter: true, ignore: [tag], duplicates: true, exclude: test.txt, hold_out_dev: 20, hold_out_test: 30}
            word_sense: {enabled: false}
            shard_pairs: 1024
            """);
        string flags = "-i corpus.txt --ignore tag --duplicates --exclude test.txt --hold-out-dev 20 --hold-out-test 30";
        Assert.Contains("less 50 held out", _scratch.Run("run", "run.yaml", "--out", "out").Succeeded().Output);
        _scratch.Run($"filter {flags} --output-format two-files -o kept --rejects rejects.tsv".Split(' ')).Succeeded();

        Assert.Equal(Lines("kept.source"), Lines("out/clean.source.txt"));
        Assert.Equal(Lines("kept.dev.target"), Lines("out/dev.target.txt"));
        Assert.Equal(Lines("kept.test.source"), Lines("out/test.source.txt"));
        Assert.Equal(Lines("rejects.tsv").Select(AfterFile), Lines("out/rejects.tsv").Select(AfterFile));
        Assert.Contains("\tuntranslated\t", Lines("out/rejects.tsv")[^1]);
    }

    private static string[] SidesOf(string pair) => pair.Split(" ||| ");

    private static string Loosely(string text) => text.ToLowerInvariant().Replace(".", " !").Replace("'", "’");

    private static string Letters(string text) => string.Concat(text.ToLowerInvariant().Where(char.IsLetterOrDigit));

    private static string AfterFile(string reject) => reject[reject.IndexOf('\t')..];

    private string[] Lines(string name) => File.ReadAllLines(_scratch[name]);
}
