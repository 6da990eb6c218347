using System.Globalization;
using MtPrep.Core.Workers;
using MtPrep.Models.WordSense.Reranking;

namespace MtPrep.Tests;

public sealed class RerankTests : IDisposable
{
    private const string Reference = "Prices rise in France.";
    private const string Nbest = """
        0 ||| Schools close at noon. ||| LM0= -1 ||| -1
        0 ||| Prices rise in France. ||| LM0= -2 ||| -2
        1 ||| Schools close at noon. ||| LM0= -1 ||| -1
        1 ||| Prices rise in France. ||| LM0= -2 ||| -2
        2 ||| Schools close. ||| LM0= -1 ||| -1
        2 ||| Prices rise in France. ||| LM0= -2 ||| -2

        """;

    private readonly Scratch _scratch = new();

    public RerankTests()
    {
        _scratch.Write("source", string.Concat(Enumerable.Repeat("Les prix montent en France.\n", 3)));
        _scratch.Write("nbest", Nbest);
        _scratch.Write("references", Reference + "\n");
    }

    private static string Model => SampleRun.Model;

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a b c d e", "a b c d e", 100)]
    [InlineData("a b c d", "a b c d e", 77.880)] // exp(1 − 5/4)
    [InlineData("a b c d a", "a b c d", 66.874)] // (4/5 · 3/4 · 2/3 · 1/2)^¼
    [InlineData("a b c x d", "a b c d", 0)]
    [InlineData("", "a b c d", 0)]
    public void Bleu_has_its_known_values(string translation, string reference, double expected) =>
        Assert.Equal(expected, BleuCounts.Of(Words(translation), Words(reference)).Bleu(), precision: 3);

    [Fact]
    public void Corpus_bleu_agrees_with_crossing_off_each_match()
    {
        var random = new Random(1);
        (string[] Translation, string[] Reference)[] pairs =
            [.. Enumerable.Range(0, 200).Select(_ => (RandomWords(random, random.Next(12)), RandomWords(random, 7)))];
        var corpus = new BleuCounts();
        foreach ((string[] translation, string[] reference) in pairs)
        {
            corpus.Add(BleuCounts.Of(translation, reference));
        }

        double product = 1;
        for (int n = 1; n <= 4; n++)
        {
            double matches = pairs.Sum(pair => Ngrams(pair.Translation, n).Count(Ngrams(pair.Reference, n).Remove));
            product *= matches / pairs.Sum(pair => Ngrams(pair.Translation, n).Count);
        }

        double brevity = Math.Exp(1 - (7 / pairs.Average(pair => pair.Translation.Length)));
        Assert.Equal(100 * brevity * Math.Pow(product, 0.25), corpus.Bleu(), precision: 9);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(1)]
    [InlineData(1000)]
    public void The_fit_finds_both_weights_at_any_scale_of_the_totals(double scale)
    {
        // The decoder prefers a wrong translation, and our score a short one.
        JudgedHypothesis[] list =
        [
            Compared("a b x y e f", total: 0, score: -10),
            Compared("a b c d e f", total: -scale, score: -4),
            Compared("a b c d", total: -scale, score: -2),
        ];
        WeightFit fit = WeightFitter.Fit([list], Work.Silent);

        Assert.Equal(0, fit.BleuBefore);
        Assert.Equal(100, fit.BleuAfter);
        Assert.True(fit.Weights is { Score: > 0, Length: > 0 });
    }

    [Fact]
    public void Lists_that_leave_no_choice_get_weights_of_zero() =>
        Assert.Equal(default, WeightFitter.Fit([[Compared("a b c d", total: -1, score: -2)]], Work.Silent).Weights);

    [Fact]
    public void A_fit_to_noise_loses_nothing_and_is_the_same_on_any_threads()
    {
        var random = new Random(1);
        JudgedHypothesis Noise(int _)
        {
            string text = string.Join(' ', RandomWords(random, random.Next(4, 9)));
            return Compared(text, total: random.NextDouble(), score: random.NextDouble(), reference: "a b a c b");
        }

        for (int trial = 0; trial < 3; trial++)
        {
            JudgedHypothesis[][] lists = [.. Enumerable.Range(0, 40).Select(_ => Enumerable.Range(0, 5).Select(Noise).ToArray())];
            WeightFit fit = WeightFitter.Fit(lists, Work.Silent);
            Assert.True(fit.BleuAfter >= fit.BleuBefore);
            Assert.Equal(fit, WeightFitter.Fit(lists, Work.Silent with { Threads = 3 }));
        }
    }

    [Theory]
    [InlineData("--quiet")]
    [InlineData("--without-context")]
    public void Weights_fitted_on_the_first_line_rerank_all_and_can_be_reused(string flag)
    {
        Outcome fitted = Rerank("--references", "references", flag);
        Assert.Equal([Reference, Reference, Reference], fitted.Lines.Chunk(2).Select(list => Field(list[0], 1)));
        Assert.Contains("fitting lines: 0.00 before, 100.00 after", fitted.Errors);
        Assert.Contains("so few lines", fitted.Errors);

        Outcome reused = Rerank(Words(fitted.Errors.Split("Reuse:")[1].Trim()));
        Assert.Equal(fitted.Lines, reused.Lines);
        Assert.DoesNotContain("warning", reused.Errors);
    }

    [Fact]
    public void A_list_from_a_pipe_is_fitted_like_a_file()
    {
        string[] command = ["score", "--model", Model, "--source", "source", "--nbest", "-", "--references", "references"];
        Assert.Equal(Rerank("--references", "references").Lines, _scratch.Pipe(Nbest, command).Lines);
    }

    [Fact]
    public void The_default_weight_stays_and_is_warned_of()
    {
        Outcome outcome = Rerank();
        Assert.Equal(Rerank("--weight", "0.2").Lines, outcome.Lines);
        Assert.Contains("warning: the default --weight", outcome.Errors);
    }

    [Theory]
    [InlineData("--quiet", "MtPrepContext0=")]
    [InlineData("--without-context", "MtPrepPlain0=")]
    public void The_total_gains_the_chosen_score_and_a_term_for_each_word(string flag, string feature)
    {
        string line = Rerank("--weight", "1", "--length-weight", "-0.5", flag).Lines.First(line => line.Contains(Reference));
        double score = Number(Words(Field(line, 2).Split(feature)[1])[0]);
        Assert.Equal(-2 + score - (0.5 * 5), Number(Field(line, 3)), tolerance: 0.0002);
    }

    [Theory]
    [InlineData("a\nb\nc\nd\ne\n", Nbest, "references:4: more references")]
    [InlineData("", Nbest, "references:1: no references")]
    [InlineData("\n \n", Nbest, "references:1: no references")]
    [InlineData("a\n", "", "nbest:1: no hypothesis")]
    [InlineData("\nb\n", "0 ||| a ||| f= 1 ||| 1\n2 ||| a ||| f= 1 ||| 1\n", "nbest:1: no hypothesis")]
    [InlineData("a\nb\n", "1 ||| a ||| f= 1 ||| 1\n0 ||| a ||| f= 1 ||| 1\n", "nbest:2: sentence 0 follows sentence 1")]
    public void Files_that_cannot_be_fitted_are_named_with_the_line(string references, string nbest, string message)
    {
        _scratch.Write("references", references);
        _scratch.Write("nbest", nbest);
        Rerank("--references", "references").Failed(1, message);
    }

    [Theory]
    [InlineData("--nbest nbest --references references --weight 1", "--references fits --weight")]
    [InlineData("--nbest nbest --references references --length-weight 1", "--references fits --length-weight")]
    [InlineData("--nbest - --references -", "standard input")]
    [InlineData("--target references --references references", "--references is for reranking")]
    [InlineData("--target references --length-weight 1", "--length-weight is for reranking")]
    [InlineData("--target references --without-context", "--without-context is for reranking")]
    public void Flags_that_conflict_are_refused(string flags, string message) =>
        _scratch.Run(["score", "--model", Model, "--source", "source", .. Words(flags)]).Failed(2, message);

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static string[] RandomWords(Random random, int length) => random.GetItems(["a", "b", "c"], length);

    private static List<string> Ngrams(string[] words, int n) =>
        [.. words.Skip(n - 1).Select((_, start) => string.Join(' ', words[start..(start + n)]))];

    private static JudgedHypothesis Compared(string text, double total, double score, string reference = "a b c d e f") =>
        new(total, score, Words(text).Length, BleuCounts.Of(Words(text), Words(reference)));

    private static string Field(string line, int index) => line.Split(" ||| ")[index];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private Outcome Rerank(params string[] flags) =>
        _scratch.Run(["score", "--model", Model, "--source", "source", "--nbest", "nbest", .. flags]);
}
