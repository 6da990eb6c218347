using System.Text.Json.Nodes;
using MtPrep.Core.Storage;
using MtPrep.Models.Reordering.Patterns;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Tests;

public sealed class RunTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_run_writes_a_line_for_each_pair_and_beats_its_baselines()
    {
        int pairs = File.ReadLines(Repository.Sample).Count();
        Assert.Equal(pairs, File.ReadLines(SampleRun.File("links.txt")).Count());
        Assert.Equal(pairs, File.ReadLines(SampleRun.File("prepared.txt")).Count());

        JsonNode metrics = JsonNode.Parse(File.ReadAllText(SampleRun.File("metrics.json")))!;
        JsonNode[] models = [metrics["reordering"]!, metrics["word_sense"]!["in"]!, metrics["segmentation"]!];
        Assert.All(models, model => Assert.True((double)model["bits"]! < (double)model["baseline_bits"]!));
        Assert.True((double)metrics["segmentation"]!["safe_cuts"]! > (double)metrics["segmentation"]!["baseline_safe_cuts"]!);
    }

    [Fact]
    public void The_closing_lines_show_what_the_commands_give()
    {
        string summary = File.ReadAllText(SampleRun.File("summary.txt"));
        string[] Under(string heading) =>
            summary.Split($"{heading}\n\n")[1].Split("\n\n")[0].Split('\n', StringSplitOptions.TrimEntries);
        string Answer(string input, params string[] command) =>
            _scratch.Pipe(input + "\n", [.. command, "--model", SampleRun.Model]).Succeeded().Output.TrimEnd();

        string[] term = Under("Terms that it translates:")[0].Split("  ", 2, StringSplitOptions.TrimEntries);
        Assert.Contains(File.ReadLines(Repository.Sample), pair => term.All(pair.Contains));

        string[] marked = Under("Markup that it puts into a translation:");
        string translation = _scratch.Write("plain", marked[1].Replace("<b>", "").Replace("</b>", "") + "\n");
        Assert.Matches("<b>.+</b>", marked[1]);
        Assert.Equal(marked[1], Answer("", "transfer", "--source", _scratch.Write("marked", marked[0]), "--target", translation));

        string[] prepared = [.. Under("Text that it prepares for a translator:").Select(line => line["before: ".Length..])];
        Assert.Equal(prepared[1], Answer(prepared[0], "prep"));
        Assert.Contains($"echo {Summary.Quote(prepared[0])} | ", summary);
    }

    [SlowFact]
    public void The_resolved_configuration_gives_the_same_bytes_on_one_thread()
    {
        _scratch.Run("run", SampleRun.File("config.yaml"), "--out", "again", "--threads", "1").Succeeded();
        foreach (string name in new[] { "model.mtprep", "links.txt", "prepared.txt", "metrics.json" })
        {
            Assert.Equal(File.ReadAllBytes(SampleRun.File(name)), File.ReadAllBytes(_scratch[$"again/{name}"]));
        }
    }

    [Fact]
    public void The_saved_model_repeats_the_run()
    {
        string source = string.Concat(File.ReadLines(Repository.Sample).Select(line => line.Split(" ||| ")[0] + "\n"));
        string[] prepared = _scratch.Pipe(source, "prep", "--model", SampleRun.Model).Lines;
        Assert.Equal(File.ReadAllLines(SampleRun.File("prepared.txt")), prepared);

        string[] links = _scratch.Run("align", "--model", SampleRun.Model, "-i", Repository.Sample).Lines;
        Assert.Equal(File.ReadAllLines(SampleRun.File("links.txt")), links);
    }

    [Fact]
    public void Reordering_is_measured_at_its_threshold()
    {
        _scratch.Write("c.yaml", SampleRun.Config + "word_sense: {enabled: false}\nsweep: {reordering.threshold: [0, 1]}");
        _scratch.Run("run", "c.yaml", "--out", ".").Succeeded();
        double Metric(string run, string key) =>
            (double)JsonNode.Parse(_scratch.Read($"{run}/metrics.json"))!["reordering"]![key]!;

        // At 0 every phrase swaps, and at 1 none does.
        double neverSwapping = Metric("run-001", "baseline_accuracy");
        Assert.Equal(1 - neverSwapping, Metric("run-001", "accuracy"), precision: 5);
        Assert.Equal(neverSwapping, Metric("run-002", "accuracy"));
        Assert.Equal(Metric("run-002", "unseen_baseline_accuracy"), Metric("run-002", "unseen_accuracy"));
    }

    [SlowFact]
    public void Repeated_pairs_do_not_thin_the_samples()
    {
        // With one set of links, the two corpora differ in nothing that a model may see but the word classes, which go unread.
        const string Sampled = "templates: [word(-1), word(+1)], max_events";
        string TestEvents(int copies)
        {
            _scratch.Write("c.txt", string.Concat(Enumerable.Repeat(File.ReadAllText(Repository.Sample), copies)));
            _scratch.Write("links", string.Concat(Enumerable.Repeat(File.ReadAllText(SampleRun.File("links.txt")), copies)));
            _scratch.Write(
                "c.yaml",
                $$"""
                corpus: {input: c.txt}
                alignment: {links: links}
                word_sense: {words: [the], {{Sampled}}: 400}
                reordering: {enabled: false}
                segmentation: { {{Sampled}}: 4000}
                """
            );
            _scratch.Run("run", "c.yaml", "--out", "o").Succeeded();
            JsonNode metrics = JsonNode.Parse(_scratch.Read("o/metrics.json"))!;
            return $"{metrics["word_sense"]!["the"]!["test_events"]} uses, {metrics["segmentation"]!["test_events"]} gaps";
        }

        Assert.Equal(TestEvents(copies: 1), TestEvents(copies: 8));
    }

    [SlowFact]
    public void The_papers_settings_grow_one_feature_a_step()
    {
        string config = Repository.File("config/candide-1996.yaml");
        _scratch.Run("run", config, "--set", "corpus.builtin=sample", "--out", "paper").Succeeded();
        var steps = ModelBundle
            .Load(_scratch["paper/model.mtprep"])
            .Require(PatternFormat.Part)
            .Patterns[0]
            .Swap.History.Steps;
        Assert.True(steps.Count > 3 && steps.All(step => step.Added.Count == 1));
    }

    [Fact]
    public void Another_language_without_a_treebank_skips_reordering_with_a_notice()
    {
        static string SwapSides(string pair) => string.Join(" ||| ", pair.Split(" ||| ").Reverse());
        File.WriteAllLines(_scratch["en-fr.txt"], File.ReadLines(Repository.Sample).Select(SwapSides));
        _scratch.Write("c.yaml", "corpus: {input: en-fr.txt}");
        Assert.Contains("Set reordering.method: tree", _scratch.Run("run", "c.yaml", "--out", "o").Succeeded().Errors);

        string prepared = _scratch.Pipe("one two three", "prep", "--model", "o/model.mtprep", "--max-words", "2").Lines[0];
        Assert.Equal(2, prepared.Split(" || ").Length);
        _scratch.Run("reorder", "--model", "o/model.mtprep").Failed(1, "no reordering model");
    }

    [Theory]
    [InlineData("corpus: {builtin: sample, limit: 5}", 1, "too few events")]
    [InlineData("corpus: {builtin: sample}\nword_sense: {words: [zzz]}", 1, "'zzz' has too few events")]
    [InlineData("corpus: {input: missing.txt}", 1, "missing.txt: no such file")]
    [InlineData("corpus: {source: c.yaml, target: two.txt}", 1, "two.txt:2: has no partner")]
    [InlineData("corpus: {builtin: sample}\nsegmentaton: {}", 2, "Did you mean 'segmentation'?")]
    public void A_failed_run_says_why_and_leaves_the_earlier_model(string yaml, int exitCode, string message)
    {
        _scratch.Write("two.txt", "a\nb\n");
        Directory.CreateDirectory(_scratch["o"]);
        _scratch.Write("o/model.mtprep", "earlier");
        _scratch.Run("run", _scratch.Write("c.yaml", yaml), "--out", "o").Failed(exitCode, message);
        Assert.Equal("earlier", _scratch.Read("o/model.mtprep"));
        Assert.Empty(Directory.GetFiles(_scratch["o"], "*partial"));
    }

    [LinuxFact]
    public void An_interrupt_stops_a_waiting_filter_and_leaves_no_file()
    {
        string script = $"""
            set -m
            mkfifo in
            mtprep prep --model '{SampleRun.Model}' -o out.txt <in &
            exec 3>in
            echo bonjour >&3
            until ls -A | grep -q partial; do sleep 0.05; done
            kill -INT $!
            wait $!
            echo $?
            ls -A
            """;
        Assert.Equal(["130", "in"], _scratch.Shell(script).Lines);
    }
}
