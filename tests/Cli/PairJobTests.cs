using System.Globalization;
using System.Text.Json.Nodes;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class PairJobTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Context_favours_the_rendering_that_fits_it()
    {
        const string pairs = """
            Les prix montent en France. ||| Prices rise in France.
            Les prix montent dans France. ||| Prices rise in France.
            qqq |||

            """;
        PairScore[] scores = [.. Run("score", pairs).Lines.Select(ParseScore)];
        PairScore fitting = scores[0];
        PairScore unfitting = scores[1];
        Assert.True(fitting.WithContext > fitting.WithoutContext);
        Assert.True(unfitting.WithContext < unfitting.WithoutContext);
        Assert.All(scores, score => Assert.InRange(score.WithContext, -200, 0));
        Assert.All(scores, score => Assert.InRange(score.WithoutContext, -200, 0));
    }

    [Fact]
    public void An_n_best_list_is_reranked_with_two_more_features()
    {
        const string nbest = """
            0 ||| Schools close at noon. ||| LM0= -1 ||| -1 ||| 0-0
            0 ||| Prices rise in France. ||| LM0= -2 ||| -2 ||| 1-1
            1 |||  ||| LM0= 0 ||| 0

            """;
        _scratch.Write("source", "Les prix montent en France.\nLe train arrive.\n");
        _scratch.Write("nbest", nbest);
        string[] lines = Run("score", "", "--source", "source", "--nbest", "nbest").Lines;

        const string features = @"LM0= -2 MtPrepContext0= -[\d.]+ MtPrepPlain0= -[\d.]+";
        Assert.Matches($@"^0 \|\|\| Prices rise in France\. \|\|\| {features} \|\|\| -[\d.]+ \|\|\| 1-1$", lines[0]);
        Assert.Equal(["0", "0", "1"], lines.Select(line => line[..1]));

        _scratch.Write("bad", "2 ||| a ||| f= 1 ||| 1\n");
        Run("score", "", "--source", "source", "--nbest", "bad").Failed(1, "bad:1: sentence 2");
    }

    [Fact]
    public void A_script_without_spaces_is_split_after_its_marks()
    {
        string[][] clauses = [["雨が降る", "it rains"], ["猫が寝る", "cats sleep"], ["花が咲く", "flowers bloom"]];
        string Join(string[] first, string[] second) => $"{first[0]}、{second[0]}。 ||| {first[1]}, {second[1]}.";
        File.WriteAllLines(_scratch["corpus"], clauses.SelectMany(first => clauses.Select(second => Join(first, second))));
        _scratch.Run("align", "-i", "corpus", "--save", "m").Succeeded();
        string[] parts = _scratch.Pipe(Join(clauses[0], clauses[1]), "split", "--model", "m", "--max-words", "5").Lines;
        Assert.Equal(["雨が降る、 ||| it rains,", "猫が寝る。 ||| cats sleep."], parts);
    }

    [Fact]
    public void Two_joined_pairs_are_split_where_they_were_joined_and_no_word_is_lost()
    {
        SentencePair[] pairs = [.. File.ReadLines(Repository.Sample).Take(80).Select(ParsePair)];
        string[] joined = [.. pairs.Chunk(2).Select(Join), " ||| alone"];
        string[] pieces = Run("split", string.Join('\n', joined), "--max-words", "18", "--numbers").Lines;

        static string LineNumberOf(string piece) => piece.Split(" ||| ")[2];
        Assert.Equal(joined, pieces.GroupBy(LineNumberOf, ParsePair).Select(Join));
        Assert.InRange(pieces.Select(ParsePair).Count(piece => pairs.Contains(piece)), 30, 80);
    }

    [Fact]
    public void A_pair_with_no_safe_cut_stays_whole_and_is_counted()
    {
        string[] numbers = [.. Enumerable.Range(0, 8).Select(n => $"{n}{n + 1}{n + 2}{n}{n + 5}7{n + 3}")];
        string pair = $"{string.Join(' ', numbers)} ||| {string.Join(' ', numbers.Reverse())}";
        Outcome outcome = Run("split", pair, "--max-words", "6", "--confidence", "0.99");
        Assert.Equal([pair], outcome.Lines);
        Assert.Contains("1 had no safe cut", outcome.Errors);
    }

    [Fact]
    public void Length_limits_and_the_threshold_shape_the_segments()
    {
        string text = string.Concat(File.ReadLines(Repository.Sample).Take(50).Select(line => ParsePair(line).Source + "\n"));
        string[] Segments(params string[] flags) => [.. Run("segment", text, flags).Lines.SelectMany(line => line.Split(" || "))];
        Assert.True(Segments("--cut-threshold", "0.6").Length > 2 * Segments().Length);
        foreach (string segment in Segments("--cut-threshold", "0.6", "--min-words", "4"))
        {
            Assert.InRange(Sentence.Parse(segment, TokenRules.Raw).Length, 4, 10);
        }

        Run("segment", "", "--min-words", "11").Failed(2, "Lower the minimum");
    }

    [Fact]
    public void The_reordered_corpus_keeps_each_link_between_the_same_words()
    {
        RunOnSample("config/noun-adjective.yaml", "--set", "word_sense.enabled=false");
        string[] links = File.ReadAllLines(_scratch["links.txt"]);
        string[] reorderedSources = File.ReadAllLines(_scratch["reordered.source.txt"]);
        string[] reorderedLinks = File.ReadAllLines(_scratch["reordered.links.txt"]);

        static (string Word, int Target)[] LinkedWords(string[] source, string links) =>
            [.. Make.Links(links).Select(link => (source[link.Source], link.Target))];

        foreach ((int n, string pair) in File.ReadLines(Repository.Sample).Index())
        {
            var original = LinkedWords(Sentence.Parse(ParsePair(pair).Source, TokenRules.Raw).Forms, links[n]);
            var moved = LinkedWords(reorderedSources[n].Split(' '), reorderedLinks[n]);
            Assert.Empty(moved.Except(original));
            Assert.All(original.Except(moved), dropped => Assert.Matches("^(de|d')$", dropped.Word));
        }

        JsonNode reordering = JsonNode.Parse(_scratch.Read("metrics.json"))!["reordering"]!;
        Assert.True((int)reordering["crossings"]! < (int)reordering["baseline_crossings"]! / 2);
        Assert.True((double)reordering["patterns"]!["NOUN ADJ"]!["accuracy"]! > 0.8);
    }

    [Fact]
    public void A_sweep_shares_its_stages_and_writes_one_table()
    {
        Outcome outcome = RunOnSample("config/sweep.yaml");
        string[][] table = [.. File.ReadLines(_scratch["comparison.tsv"]).Select(line => line.Split('\t'))];
        Assert.Equal(["alignment.threshold", "0.3", "0.3", "0.5", "0.5"], table.Select(row => row[1]));
        int bitsColumn = Array.IndexOf(table[0], "segmentation.bits");
        Assert.Equal(4, table.Skip(1).Select(row => row[bitsColumn]).Distinct().Count());

        string[] reuseNotes = [.. outcome.Errors.Split('\n').Where(line => line.Contains("reused"))];
        int Reused(string stage) => reuseNotes.Count(line => line.StartsWith(stage, StringComparison.Ordinal));
        Assert.Equal(3, Reused("aligner"));
        Assert.Equal(3, Reused("tagger"));
        Assert.Equal(2, Reused("links"));
        Assert.Equal(2, Reused("reordering"));
        Assert.Equal(0, Reused("segmentation"));
        Assert.True(File.Exists(_scratch["run-004/model.mtprep"]));
    }

    private static SentencePair ParsePair(string line)
    {
        string[] sides = line.Split(" ||| ");
        return new SentencePair(sides[0], sides[1]);
    }

    private static PairScore ParseScore(string line)
    {
        double[] columns = [.. line.Split('\t').Select(score => double.Parse(score, CultureInfo.InvariantCulture))];
        return new PairScore(WithContext: columns[0], WithoutContext: columns[1]);
    }

    private static string Join(IEnumerable<SentencePair> pairs)
    {
        string source = string.Join(' ', pairs.Select(pair => pair.Source));
        string target = string.Join(' ', pairs.Select(pair => pair.Target));
        return $"{source} ||| {target}";
    }

    private Outcome RunOnSample(string config, params string[] flags) =>
        _scratch.Run(["run", Repository.File(config), "--set", "corpus.builtin=sample", "--out", ".", .. flags]).Succeeded();

    private Outcome Run(string command, string input, params string[] flags) =>
        _scratch.Pipe(input, [command, "--model", SampleRun.Model, .. flags]);
}
