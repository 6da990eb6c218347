using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MtPrep.Alignment.Links;

namespace MtPrep.Tests;

/// <summary>Bounds on the results for real corpora. Each is a little worse than the measured figure beside it.</summary>
public sealed class QualityTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [DataFact]
    public void A_run_aligns_the_Hansards()
    {
        double errorRate = ErrorRateOf(HansardRun.Result("links.txt"), "hansards/dev.gold");
        Assert.InRange(errorRate, 1, 5.5); // 5.30
    }

    [DataFact]
    public void Hardly_a_cut_is_before_closing_punctuation_or_after_an_article_or_subject_pronoun()
    {
        string prepared = File.ReadAllText(HansardRun.Result("prepared.txt"));
        int cuts = Regex.Count(prepared, @" \|\| ");
        int bad = Regex.Count(prepared, @"(?i)\b(le|la|les|un|une|je|il|ils|on) \|\| | \|\| [,.;:?!)]");
        Assert.InRange(bad / (double)cuts, 0, 0.007); // 0.0056
    }

    [DataTheory]
    [InlineData("en-es.txt", "en-es.gold", 14.7)] // 14.35
    [InlineData("en-hu.txt", "en-hu.gold", 30.1)] // 29.75
    [InlineData("en-bg.txt", "en-bg.gold", 18.0)] // 17.66
    [InlineData("ro-en.txt.gz", "ro-en.gold", 28.2)] // 27.84
    public void The_defaults_align_other_languages(string corpus, string gold, double worstErrorRate)
    {
        _scratch.Run("align", "--tokenized", "-i", Repository.Data($"other-pairs/{corpus}"), "-o", "links").Succeeded();
        Assert.InRange(ErrorRateOf("links", $"other-pairs/{gold}"), 1, worstErrorRate);
    }

    [DataFact]
    public void A_link_model_is_better_and_calibrated_on_pairs_whose_gold_it_has_not_seen()
    {
        const int taught = 55;
        string[] gold = File.ReadAllLines(Repository.Data("other-pairs/en-es.gold"));
        File.WriteAllLines(_scratch["gold"], gold[..taught]);
        string[] align = ["align", "--tokenized", "-i", Repository.Data("other-pairs/en-es.txt")];
        _scratch.Run([.. align, "--gold", "gold", "--save", "m"]).Succeeded();
        IEnumerable<(LinkLine Gold, string Links)> Unseen(params string[] flags) =>
            gold.Select(line => LinkText.Parse(line, default)).Zip(_scratch.Run([.. align, .. flags]).Lines).Skip(taught);
        double Aer(params string[] flags) =>
            ErrorRate.Measure(Unseen(flags).Select(pair => (pair.Gold, Make.Links(pair.Links).AsEnumerable()))).Aer;
        Assert.InRange(Aer() - Aer("--model", "m"), 0.035, 1); // 0.0425

        var thirds =
            from pair in Unseen("--model", "m", "--threshold", "0.05", "--probabilities")
            from link in pair.Links.Split(' ')
            let p = double.Parse(link.Split(':')[1], CultureInfo.InvariantCulture)
            group p - (pair.Gold.Sure.Contains(Make.Links(link)[0]) ? 1 : 0) by (int)(2.999 * p);
        Assert.All(thirds, errors => Assert.InRange(errors.Average(), -0.07, 0.07)); // -0.054, 0.016 and 0.026
    }

    [DataTheory]
    [InlineData("word_sense.in", "accuracy", 0.475)] // 0.488
    [InlineData("word_sense.to", "accuracy", 0.52)] // 0.532
    [InlineData("reordering", "accuracy", 0.83)] // 0.845
    [InlineData("segmentation", "accuracy", 0.815)] // 0.821
    [InlineData("segmentation", "safe_cuts", 0.835)] // 0.844
    public void Each_model_reaches_a_floor_that_its_baseline_does_not(string model, string measure, double floor)
    {
        JsonNode metrics = JsonNode.Parse(File.ReadAllText(HansardRun.Result("metrics.json")))!;
        JsonNode figures = model.Split('.').Aggregate(metrics, (section, key) => section[key]!);
        Assert.InRange((double)figures[measure]!, floor, 1);
        Assert.InRange((double)figures[$"baseline_{measure}"]!, 0, floor);
    }

    [DataTheory]
    [InlineData("reordering", "accuracy", "majority_accuracy")]
    [InlineData("translation", "word_sense_rendering_accuracy", "word_sense_rendering_baseline_accuracy")]
    [InlineData("translation", "score_per_word", "baseline_score_per_word")]
    public void Each_model_beats_its_fair_baseline(string section, string measure, string baseline)
    {
        JsonNode figures = JsonNode.Parse(File.ReadAllText(HansardRun.Result("metrics.json")))![section]!;
        Assert.True((double)figures[measure]! > (double)figures[baseline]!, figures.ToJsonString());
    }

    /// <summary>The alignment error rate, in per cent.</summary>
    private double ErrorRateOf(string links, string gold)
    {
        const string label = "AER ";
        string[] report = _scratch.Run("evaluate", "--gold", Repository.Data(gold), "--links", links).Lines;
        string line = report.Single(line => line.StartsWith(label, StringComparison.Ordinal));
        return double.Parse(line[label.Length..], CultureInfo.InvariantCulture);
    }
}
