using System.Text.Json.Nodes;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reporting;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class NewKindTests : IDisposable
{
    private static readonly DroppedWordsKind Kind = new();
    private static readonly IModelKind[] Kinds = [.. ModelKinds.BuiltIn, Kind];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_kind_from_outside_is_configured_trained_saved_loaded_measured_and_reported()
    {
        FinishedRuns runs = Run("dropped_words: {least_probability: 0.25}", Work.Silent);

        Assert.Contains("least_probability: 0.25", _scratch.Read("o/config.yaml"));
        JsonNode metrics = JsonNode.Parse(_scratch.Read("o/metrics.json"))!["dropped_words"]!;
        Assert.InRange((double)metrics["bits"]!, 0.01, 0.9 * (double)metrics["baseline_bits"]!);
        Assert.Matches(@"dropped words +[0-9.]+% accuracy +against [0-9.]+% for keeping every word", runs.Summary);
        Assert.Matches("""<section id="dropped-words"><h2>Dropped words</h2>.*Growth""", _scratch.Read("o/report.html"));

        var file = ModelBundle.Load(Assert.Single(runs.ModelPaths));
        Passage passage = Passage.Of(Sentence.Parse("le taux d'intérêt", TokenRules.Raw)).TaggedBy(
            file.Find(TaggerFormat.Part)
        );
        float Dropped(int word) => file.Require(Kind.Part).PredictYes(passage, Focus.Item(word));
        Assert.True(Dropped(2) > 2 * Dropped(1), "d' goes untranslated far more often than taux.");
        Assert.Contains($"dropped words: {metrics["features"]} features", ModelDescription.Format(file, Kinds));
        Assert.Equal(File.ReadAllText(SampleRun.File("prepared.txt")), _scratch.Read("o/prepared.txt"));
    }

    [Fact]
    public void It_is_swept_compared_and_cached()
    {
        var heard = new Heard();
        Run("sweep: {dropped_words.least_probability: [0, 0.9], segmentation.max_words: [8, 9]}", new Work(1, heard));

        string[][] table = [.. File.ReadLines(_scratch["o/comparison.tsv"]).Select(line => line.Split('\t'))];
        Assert.Equal("dropped_words.bits", table[0][^1]);
        Assert.Equal([2, 2], table.Skip(1).CountBy(row => row[^1]).Select(bits => bits.Value));
        Assert.Equal(2, heard.Notes.Count(note => note == "dropped_words: reused from an earlier run"));
    }

    [Fact]
    public void Its_settings_are_checked_documented_and_sent_to_other_nodes()
    {
        string error = Assert.Throws<ConfigurationException>(() => Run("least_probability: 1", Work.Silent)).Message;
        Assert.Contains("Did you mean 'dropped_words.least_probability'?", error);
        Assert.Contains("| `least_probability` | a number from 0 to 1 |", ConfigReference.Page(new(Kinds)));
        JsonNode schema = JsonNode.Parse(ConfigSchema.Format(new(Kinds)))!;
        Assert.Equal(1, (int)schema["properties"]!["dropped_words"]!["properties"]!["least_probability"]!["maximum"]!);

        var plan = new EventPlan(Kind, new DroppedWordsOptions { LeastProbability = 0.5 }, [new SampleRate("words", 0.1)]);
        var sent = EventPlan.Read(new PartReader(PartWriter.BytesOf(plan, EventPlan.Write)), Kinds);
        Assert.Equal(OptionYaml.Format(plan.Options), OptionYaml.Format(sent.Options));
        Assert.Equal(plan.Rates, sent.Rates);
    }

    private FinishedRuns Run(string yaml, Work work) =>
        new Runs(ConfigFile.Load(_scratch.Write("c.yaml", SampleRun.Config + yaml), [], Kinds), _scratch["o"], work).RunAll();
}
