using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using MtPrep.Alignment.Links;
using MtPrep.Core.Storage;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reporting;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;
using static System.FormattableString;

namespace MtPrep.Tests;

/// <summary>Checks a run's figures against plain counts over its own files.</summary>
public sealed class FairMetricsTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private static JsonNode Metrics => JsonNode.Parse(File.ReadAllText(SampleRun.File("metrics.json")))!;

    private static string Summary => File.ReadAllText(SampleRun.File("summary.txt"));

    private static string Report => WebUtility.HtmlDecode(File.ReadAllText(SampleRun.File("report.html")));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Reordering_stands_against_the_commoner_outcome_and_counts_what_it_leaves_out()
    {
        string[] training = OrdersOfPhrases("training");
        string[] test = OrdersOfPhrases("test");
        string commoner = training.Count("swap") > training.Count("keep") ? "swap" : "keep";
        int leftOut = test.Count("unknown");
        double accuracy = (double)test.Count(commoner) / (test.Length - leftOut);

        JsonNode reordering = Metrics["reordering"]!;
        Assert.Equal(commoner, (string)reordering["majority_outcome"]!);
        Assert.Equal(accuracy, (double)reordering["majority_accuracy"]!, tolerance: 1e-6);
        Assert.Equal(leftOut, (int)reordering["left_out_phrases"]!);
        AssertShown(Invariant($"{accuracy:0.0%} for {(commoner == "swap" ? "always" : "never")} swapping"));
        AssertShown($"{leftOut} of {test.Length} phrases left out");
    }

    [Fact]
    public void The_mean_over_real_renderings_weighs_each_word_by_its_events()
    {
        JsonNode[] words = [.. Metrics["word_sense"]!.AsObject().Select(word => word.Value!)];
        int events = words.Sum(word => (int)word["rendering_events"]!);
        double Mean(string key) => words.Sum(word => (int)word["rendering_events"]! * ((double?)word[key] ?? 0)) / events;

        JsonNode all = Metrics["translation"]!;
        Assert.InRange(events, 1, words.Sum(word => (int)word["test_events"]!) - 1);
        Assert.Equal(events, (int)all["word_sense_rendering_events"]!);
        Assert.Equal(Mean("rendering_accuracy"), (double)all["word_sense_rendering_accuracy"]!, tolerance: 1e-5);
        Assert.Equal(
            Mean("rendering_baseline_accuracy"),
            (double)all["word_sense_rendering_baseline_accuracy"]!,
            tolerance: 1e-5
        );
        AssertShown(Invariant($"{Mean("rendering_accuracy"):0.0%} against {Mean("rendering_baseline_accuracy"):0.0%}"));
    }

    [Fact]
    public void The_score_for_each_word_is_the_mean_of_what_score_prints()
    {
        string[] pairs = [.. PairsIn("test").Select(pair => pair.Text)];
        string[] lines = _scratch.Pipe(string.Join('\n', pairs), "score", "--model", SampleRun.Model).Lines;
        int words = pairs.Sum(pair => SourceOf(pair).Length);
        double Mean(int column) => lines.Sum(line => double.Parse(line.Split()[column], CultureInfo.InvariantCulture)) / words;

        JsonNode translation = Metrics["translation"]!;
        Assert.Equal(Mean(0), (double)translation["score_per_word"]!, tolerance: 1e-3);
        Assert.Equal(Mean(1), (double)translation["baseline_score_per_word"]!, tolerance: 1e-3);
        Assert.Equal(Mean(0) - Mean(1), (double)translation["score_gain"]!, tolerance: 1e-3);
        Assert.Equal(-Mean(0), Math.Log((double)translation["perplexity"]!), tolerance: 1e-3);
        Assert.Contains(Invariant($"a gain of {(double)translation["score_gain"]!:0.000}"), Report);
        Assert.DoesNotContain("perplexity", Summary + Report, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_run_says_whose_links_its_figures_rest_on()
    {
        Assert.Equal("automatic", (string)Metrics["reference_links"]!);
        AssertShown("automatic links, not on links made by people");

        _scratch.Write("c.yaml", SampleRun.Config);
        Outcome run = _scratch.Run("run", "c.yaml", "--out", ".", "--set", $"alignment.links={SampleRun.File("links.txt")}");
        Assert.Contains("rest on the imported links", run.Succeeded().Output);
        Assert.Contains("rest on the imported links", _scratch.Read("report.html"));
        Assert.Equal("imported", (string)JsonNode.Parse(_scratch.Read("metrics.json"))!["reference_links"]!);
    }

    [Fact]
    public void A_sweep_adds_its_new_columns_after_the_released_ones()
    {
        const string released =
            "translation.perplexity translation.word_sense_accuracy translation.word_sense_bits "
            + "reordering.accuracy reordering.bits reordering.held_out_bits "
            + "reordering.features "
            + "segmentation.safe_cuts segmentation.cuts segmentation.bits "
            + "segmentation.held_out_bits segmentation.features";
        var comparison = new Comparison([], ModelKinds.BuiltIn);
        comparison.Add("run-001", [], Metrics.AsObject());

        Assert.StartsWith($"run {released} ", comparison.ToTsv().Replace('\t', ' '));
        Assert.Contains("reordering.majority_accuracy", comparison.ToTsv());
        Assert.DoesNotContain("perplexity", comparison.ToHtml());
    }

    private static void AssertShown(string text)
    {
        Assert.Contains(text, Summary);
        Assert.Contains(text, Report);
    }

    private static Sentence SourceOf(string pair) => Sentence.Parse(pair.Split(" ||| ")[0], TokenRules.Raw);

    private static IEnumerable<(string Text, Link[] Links)> PairsIn(string split) =>
        File.ReadLines(Repository.Sample)
            .Zip(File.ReadLines(SampleRun.File("links.txt")), File.ReadLines(SampleRun.File("parts.txt")))
            .Where(line => line.Third == split)
            .Select(line => (line.First, Make.Links(line.Second)));

    /// <summary>For each NOUN de NOUN, what its links say: keep, swap or unknown.</summary>
    private static string[] OrdersOfPhrases(string split)
    {
        Tagger? tagger = ModelBundle.Load(SampleRun.Model).Find(TaggerFormat.Part);
        List<string> orders = [];
        foreach ((string text, Link[] links) in PairsIn(split))
        {
            Passage source = Passage.Of(SourceOf(text)).TaggedBy(tagger);
            double? Place(int word) => links.Where(link => link.Source == word).Average(link => (double?)link.Target);
            for (int de = 1; de < source.Length - 1; de++)
            {
                if (source.Words[de] is "de" or "d'" && source.Tags![de - 1] == "NOUN" && source.Tags[de + 1] == "NOUN")
                {
                    double? distance = Place(de + 1) - Place(de - 1);
                    orders.Add(distance switch { > 0 => "keep", < 0 => "swap", _ => "unknown" });
                }
            }
        }

        return [.. orders];
    }
}
