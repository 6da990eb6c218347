using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MtPrep.Tests;

public sealed class TreeRunTests : IDisposable
{
    private const string Long = "aka1 mono2 ga0 mono3 de1 aka4 mono5 wo2 suru6 .";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void New_sentences_come_out_in_the_targets_order()
    {
        var random = new Random(2);
        (string Source, string Reordered, string)[] unseen = [.. Enumerable.Range(0, 100).Select(_ => TreeRun.Sentence(random))];
        string text = string.Join('\n', unseen.Select(item => item.Source));
        string[] lines = _scratch.Pipe(text, "reorder", "--model", TreeRun.Model).Succeeded().Lines;
        Assert.InRange(lines.Zip(unseen).Count(item => item.First == item.Second.Reordered), 95, 100);
        Assert.Equal(lines[0], MtPrepModel.Load(TreeRun.Model).Reorder(unseen[0].Source).ToString());
    }

    [Fact]
    public void The_metrics_and_the_report_have_the_order_before_and_after()
    {
        JsonNode metrics = JsonNode.Parse(File.ReadAllText(TreeRun.File("metrics.json")))!["reordering"]!;
        Assert.InRange((double)metrics["baseline_pairs_in_order"]!, 0.5, 0.85);
        Assert.InRange((double)metrics["pairs_in_order"]!, 0.98, 1);
        string report = File.ReadAllText(TreeRun.File("report.html"));
        Assert.Contains("before reordering", report);
        Assert.Equal(6, Regex.Count(report, "class=\"moves"));
        Assert.Contains("reordering tree: ", _scratch.Run("inspect", TreeRun.Model).Output);
    }

    [Fact]
    public void The_reordered_corpus_links_the_same_words_as_the_corpus()
    {
        static IEnumerable<string> Linked(string source, string links) =>
            Make.Links(links).Select(link => $"{source.Split(' ')[link.Source]} {link.Target}").Order();
        IEnumerable<IEnumerable<string>> Read(string sources, string links) =>
            File.ReadLines(sources).Zip(File.ReadLines(TreeRun.File(links)), Linked);

        Assert.Equal(
            Read(TreeRun.File("../corpus.txt"), "links.txt"),
            Read(TreeRun.File("reordered.source.txt"), "reordered.links.txt")
        );
    }

    [Fact]
    public void Prep_cuts_as_segment_does_and_moves_no_word_across_a_cut()
    {
        string[][] Pieces(string command) =>
        [
            .. _scratch.Pipe(Long, command, "--model", TreeRun.Model, "--max-words", "6").Lines[0]
                .Split(" || ")
                .Select(piece => piece.Split(' ')),
        ];
        Assert.NotEqual(Pieces("segment"), Pieces("prep"));
        Assert.Equal(Pieces("segment").Select(piece => piece.Order()), Pieces("prep").Select(piece => piece.Order()));
    }

    [Fact]
    public void Each_swap_is_listed_and_explained()
    {
        JsonNode line =
            JsonNode.Parse(_scratch.Pipe(Long, "reorder", "--model", TreeRun.Model, "--explain", "--format", "jsonl").Output)!;
        Assert.Equal("[0,1,2,8,7,5,6,4,3,9]", line["permutation"]!.ToJsonString());
        Assert.All(
            line["phrases"]!.AsArray(),
            node => Assert.InRange((int)node!["split"]!, (int)node["start"]! + 1, (int)node["end"]! - 1)
        );
        Assert.Equal(line["phrases"]!.AsArray().Count, line["explanations"]!.AsArray().Count);
        string inWords = _scratch.Pipe(Long, "reorder", "--model", TreeRun.Model, "--explain").Output;
        Assert.Matches(@"swap “.+” and “.+”, p\(swap\): (0\.9|1\.0)(.|\n)*at the split, the", inWords);
    }

    [Fact]
    public void Any_threads_and_shards_give_the_same_bytes()
    {
        _scratch.Run("run", TreeRun.Config, "--out", "o", "--set", "shard_pairs=1", "--threads", "1").Succeeded();
        TreeRun.AssertEqualIn(_scratch["o"]);
    }

    [Fact]
    public void Too_small_a_corpus_is_refused_with_a_remedy()
    {
        _scratch.Write("corpus.txt", "a b ||| x y\nb c ||| y z\n");
        _scratch.Write("c.yaml", "{corpus: {input: corpus.txt}, reordering: {method: tree}, word_sense: {enabled: false}}");
        Assert.Contains(
            "cannot grow the reordering model: too few sentences",
            _scratch.Run("run", "c.yaml", "--out", "o").Errors
        );
    }
}
