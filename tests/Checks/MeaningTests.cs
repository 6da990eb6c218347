using MtPrep.Checks.Findings;
using MtPrep.Checks.Meaning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Loading;

namespace MtPrep.Tests;

/// <summary>All text is model-written.</summary>
public sealed class MeaningTests
{
    private const string Source = "Les travailleurs ont accepté le contrat";
    private const string Target = "The workers accepted the contract";
    private const string SourceClause = "cette étude compare les conditions de travail au Canada et en Europe";
    private const string TargetClause = "this study compares the working conditions in Canada and in Europe";

    private static readonly MeaningCheck Check = LoadedModel.Load(SampleRun.Model, tokenized: false).Meaning!;

    [Fact]
    public void A_sound_pair_has_no_finding_and_outscores_each_flawed_one()
    {
        Agreement sound = Check.Of($"{Source}.", $"{Target}.");
        string[] flawed = [$"{TargetClause}.", $"{Target}, and {TargetClause}.", "The workers accepted the workers."];

        Assert.Empty(sound.Findings);
        Assert.All(flawed, target => Assert.InRange(Check.Of($"{Source}.", target).Score, -100, sound.Score - 5));
    }

    [Fact]
    public void An_unrelated_target_is_marked_whole()
    {
        const string target = "We closed our schools because of the storm.";
        Finding finding = Assert.Single(Check.Of($"{Source}.", target).Findings);

        Assert.Equal((FindingKind.Unrelated, Side.Target, target), Marked(finding, target));
    }

    [Fact]
    public void An_omission_is_marked_in_the_source()
    {
        const string source = $"{Source}, {SourceClause}.";
        Finding finding = Assert.Single(Check.Of(source, $"{Target}.").Findings);

        Assert.Equal((FindingKind.Omission, Side.Source, SourceClause), Marked(finding, source));
    }

    [Fact]
    public void An_addition_is_marked_in_the_target()
    {
        const string target = $"{Target}, {TargetClause}.";
        Finding finding = Assert.Single(Check.Of($"{Source}.", target).Findings);

        Assert.Equal((FindingKind.Addition, Side.Target, TargetClause), Marked(finding, target));
    }

    [Theory]
    [InlineData("Porte", "Door")]
    [InlineData("Ça va ?", "How are you?")]
    [InlineData("", "Nothing")]
    public void A_few_unknown_words_are_no_finding(string source, string target) =>
        Assert.Empty(Check.Of(source, target).Findings);

    [Fact]
    public void An_exact_fault_lowers_the_filters_score_unless_the_model_is_a_released_one()
    {
        static double Score(string model, CleaningVerdict byText) =>
            LoadedModel.Load(model, tokenized: false).JudgeAt(0).Judge(Source, Target, byText).Score;
        string released = Repository.File("tests/Fixtures/v2/filter.mtprep");

        Assert.InRange(Score(SampleRun.Model, CleaningVerdict.DifferentNumbers), -99, -1);
        Assert.InRange(Score(SampleRun.Model, CleaningVerdict.Duplicate), 1, 100);
        Assert.Equal(Score(released, CleaningVerdict.Kept), Score(released, CleaningVerdict.DifferentNumbers));
    }

    [Fact]
    public void The_likeliest_gap_is_the_run_with_the_least_sum()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            float[] odds = [.. Enumerable.Range(0, random.Next(12)).Select(_ => (float)random.Next(-4, 5))];
            IEnumerable<float> sums =
                from end in Enumerable.Range(0, odds.Length + 1)
                from start in Enumerable.Range(0, end + 1)
                select odds[start..end].Sum();
            var gap = Gap.Likeliest(odds);

            Assert.Equal(sums.Min(), odds[gap.Start..gap.End].Sum());
            Assert.Equal(sums.Min(), 0 - gap.OddsAgainst);
        }
    }

    private static (FindingKind, Side, string) Marked(Finding finding, string text) =>
        (finding.Kind, finding.Side, finding.Range.In(text).ToString());
}
