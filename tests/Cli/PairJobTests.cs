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
        double[][] scores =
        [
            .. Run(
                "score",
                "Les prix montent en France. ||| Prices rise in France.\nLes prix montent dans France. ||| Prices rise in France.\nqqq |||\n"
            )
                .Lines.Select(line =>
                    line.Split('\t').Select(score => double.Parse(score, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
        Assert.True(scores[0][0] > scores[0][1] && scores[1][0] < scores[1][1]);
        Assert.All(scores.SelectMany(pair => pair), score => Assert.InRange(score, -200, 0));
    }

    [Fact]
    public void An_n_best_list_is_reranked_with_two_more_features()
    {
        _scratch.Write("source", "Les prix montent en France.\nLe train arrive.\n");
        _scratch.Write(
            "nbest",
            "0 ||| Schools close at noon. ||| LM0= -1 ||| -1 ||| 0-0\n0 ||| Prices rise in France. ||| LM0= -2 ||| -2 ||| 1-1\n1 |||  ||| LM0= 0 ||| 0\n"
        );
        string[] lines = Run("score", "", "--source", "source", "--nbest", "nbest").Lines;
        Assert.Matches(
            @"^0 \|\|\| Prices rise in France\. \|\|\| LM0= -2 MtPrepContext0= -[\d.]+ MtPrepPlain0= -[\d.]+ \|\|\| -[\d.]+ \|\|\| 1-1$",
            lines[0]
        );
        Assert.Equal(["0", "0", "1"], lines.Select(line => line[..1]));
        Run("score", "", "--source", "source", "--nbest", _scratch.Write("bad", "2 ||| a ||| f= 1 ||| 1\n"))
            .Failed(1, "bad:1: sentence 2");
    }

    [Fact]
    public void Two_joined_pairs_are_split_where_they_were_joined_and_no_word_is_lost()
    {
        string[][] pairs = [.. File.ReadLines(Repository.Sample).Take(80).Select(line => line.Split(" ||| "))];
        string[] joined = [.. pairs.Chunk(2).Select(two => $"{two[0][0]} {two[1][0]} ||| {two[0][1]} {two[1][1]}"), " ||| alone"];
        string[][] pieces =
        [
            .. Run("split", string.Join('\n', joined), "--max-words", "18", "--numbers")
                .Lines.Select(line => line.Split(" ||| ")),
        ];
        Assert.Equal(
            joined,
            pieces
                .GroupBy(piece => piece[2])
                .Select(pair =>
                    $"{string.Join(' ', pair.Select(piece => piece[0]))} ||| {string.Join(' ', pair.Select(piece => piece[1]))}"
                )
        );
        Assert.InRange(pieces.Count(piece => pairs.Any(pair => pair.SequenceEqual(piece.Take(2)))), 30, 80);
    }

    [Fact]
    public void A_pair_with_no_safe_cut_stays_whole_and_is_counted()
    {
        string pair =
            $"{string.Join(' ', Enumerable.Range(0, 8).Select(n => $"{n}{n + 1}{n + 2}{n}{n + 5}7{n + 3}"))} ||| {string.Join(' ', Enumerable.Range(0, 8).Reverse().Select(n => $"{n}{n + 1}{n + 2}{n}{n + 5}7{n + 3}"))}";
        Outcome outcome = Run("split", pair, "--max-words", "6", "--confidence", "0.99");
        Assert.Equal([pair], outcome.Lines);
        Assert.Contains("1 had no safe cut", outcome.Errors);
    }

    [Fact]
    public void Length_limits_and_the_threshold_shape_the_segments()
    {
        string text = string.Concat(File.ReadLines(Repository.Sample).Take(50).Select(line => line.Split(" ||| ")[0] + "\n"));
        string[] Segments(params string[] flags) => [.. Run("segment", text, flags).Lines.SelectMany(line => line.Split(" || "))];
        Assert.True(Segments("--cut-threshold", "0.6").Length > 2 * Segments().Length);
        Assert.All(Segments("--cut-threshold", "0.6", "--min-words", "4"), segment =>
            Assert.InRange(Sentence.Parse(segment, tokenized: false).Length, 4, 10)
        );
        Run("segment", "", "--min-words", "11").Failed(2, "Lower the minimum");
    }

    [Fact]
    public void The_reordered_corpus_keeps_each_link_between_the_same_words()
    {
        _scratch
            .Run(
                "run",
                Repository.File("config/noun-adjective.yaml"),
                "--set",
                "corpus.builtin=sample",
                "--set",
                "word_sense.enabled=false",
                "--out",
                "."
            )
            .Succeeded();
        string[] Lines(string name) => File.ReadAllLines(_scratch[name]);
        foreach ((int n, string pair) in File.ReadLines(Repository.Sample).Index())
        {
            (string[] before, string[] after) = (
                Sentence.Parse(pair.Split(" ||| ")[0], tokenized: false).Forms,
                Lines("reordered.source.txt")[n].Split(' ')
            );
            var original = Make.Links(Lines("links.txt")[n]).Select(link => (before[link.Source], link.Target)).ToList();
            var moved = Make.Links(Lines("reordered.links.txt")[n]).Select(link => (after[link.Source], link.Target)).ToList();
            Assert.Empty(moved.Except(original));
            Assert.All(original.Except(moved), dropped => Assert.Matches("^(de|d')$", dropped.Item1));
        }

        JsonNode reordering = JsonNode.Parse(_scratch.Read("metrics.json"))!["reordering"]!;
        Assert.True((int)reordering["crossings"]! < (int)reordering["baseline_crossings"]! / 2);
        Assert.True((double)reordering["patterns"]!["NOUN ADJ"]!["accuracy"]! > 0.8);
    }

    [Fact]
    public void A_sweep_shares_its_stages_and_writes_one_table()
    {
        Outcome outcome = _scratch
            .Run("run", Repository.File("config/sweep.yaml"), "--set", "corpus.builtin=sample", "--out", ".")
            .Succeeded();
        string[][] table = [.. File.ReadLines(_scratch["comparison.tsv"]).Select(line => line.Split('\t'))];
        Assert.Equal(["alignment.threshold", "0.3", "0.3", "0.5", "0.5"], table.Select(row => row[1]));
        Assert.Equal(4, table.Skip(1).Select(row => row[Array.IndexOf(table[0], "segmentation.bits")]).Distinct().Count());
        int Reused(string stage) =>
            outcome.Errors.Split('\n').Count(line => line.StartsWith(stage, StringComparison.Ordinal) && line.Contains("reused"));
        Assert.Equal(
            (3, 3, 2, 2, 0),
            (Reused("aligner"), Reused("tagger"), Reused("links"), Reused("reordering"), Reused("segmentation"))
        );
        Assert.True(File.Exists(_scratch["run-004/model.mtprep"]));
    }

    private Outcome Run(string command, string input, params string[] flags) =>
        _scratch.Pipe(input, [command, "--model", SampleRun.Model, .. flags]);
}
