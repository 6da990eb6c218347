using System.Globalization;
using System.Text.Json.Nodes;

namespace MtPrep.Tests;

public sealed class FilterTests : IDisposable
{
    private const string Source = "La banque a augmenté le taux d'intérêt en juin.";
    private const string Sound = $"{Source} ||| The bank increased the interest rate in June.";

    /// <summary>Model-written pairs, each with the reason to drop it.</summary>
    private static readonly (string Pair, string Reason)[] Flawed =
    [
        ($"{Source} ||| We closed our schools because of the storm.", "misaligned"),
        ($"{Source} ||| {Source}", "untranslated"),
        ("Le comité a présenté son rapport. ||| Der Ausschuss hat seinen Bericht vorgelegt.", "wrong-language"),
        ("Le comitÃ© a prÃ©sentÃ© son rapport. ||| The committee presented its report.", "garbled"),
        ($"{Source} ||| ", "empty"),
    ];

    private readonly Scratch _scratch = new();
    private readonly string[] _clean = File.ReadAllLines(Repository.Sample);

    public FilterTests() => File.WriteAllLines(_scratch["corpus.txt"], [.. _clean, .. Flawed.Select(flawed => flawed.Pair)]);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_corpus_judges_itself_and_every_pair_is_kept_or_rejected()
    {
        Outcome outcome = _scratch.Run("filter", "-i", "corpus.txt", "--rejects", "rejects.tsv");
        string[][] rejects = RejectsIn("rejects.tsv");

        Assert.Equal(_clean, outcome.Lines);
        Assert.Equal(Flawed.Select(flawed => flawed.Reason), rejects.Select(fields => fields[2]));
        Assert.Equal(["corpus.txt", "602", "untranslated", Source, Source], rejects[1]);
        Assert.Contains("Kept 600 of 605 pairs, and dropped 5: 1 empty, 1 misaligned", outcome.Errors);
    }

    [Fact]
    public void Scores_are_the_same_for_any_threads_and_from_a_saved_model()
    {
        string[] scores = _scratch.Run("filter", "-i", Repository.Sample, "--scores", "--threads", "1").Lines;
        _scratch.Run("align", "-i", Repository.Sample, "--save", "m", "--threads", "3").Succeeded();

        Assert.Equal(_clean.Length, scores.Length);
        Assert.Equal(scores, _scratch.Run("filter", "-i", Repository.Sample, "--scores", "--model", "m", "--threads", "3").Lines);
    }

    [Fact]
    public void The_threshold_decides_what_reaches_the_two_files()
    {
        string[] flags = ["--threshold", "6", "--source-output", "kept.fr", "--target-output", "kept.en", "--format", "jsonl"];
        string[] lines = _scratch.Run(["filter", "-i", "corpus.txt", "--model", SampleRun.Model, .. flags]).Lines;
        ILookup<bool, JsonNode> byVerdict = lines.Select(line => JsonNode.Parse(line)!).ToLookup(pair => (bool)pair["kept"]!);

        Assert.InRange(byVerdict[false].Count(), Flawed.Length + 1, _clean.Length);
        Assert.All(byVerdict[false], pair => Assert.True((double)pair["score"]! < 6 && pair["reason"] is not null));
        Assert.Equal(byVerdict[true].Select(pair => (string)pair["source"]!), File.ReadAllLines(_scratch["kept.fr"]));
        Assert.Equal(byVerdict[true].Select(pair => (string)pair["target"]!), File.ReadAllLines(_scratch["kept.en"]));
    }

    [Fact]
    public void Cleaning_drops_the_same_pairs_and_its_counts_add_up()
    {
        _scratch.Write("run.yaml", "corpus: {input: corpus.txt}\ncleaning: {filter: true}\nword_sense: {enabled: false}\n");
        _scratch.Run("run", "run.yaml", "--out", "out").Succeeded();

        Assert.Equal(Flawed.Select(flawed => flawed.Reason), RejectsIn("out/rejects.tsv").Select(fields => fields[2]));
        Assert.Equal(_clean.Length, File.ReadAllLines(_scratch["out/clean.source.txt"]).Length);
        Assert.Equal(Flawed.Select(_ => ""), File.ReadAllLines(_scratch["out/links.txt"])[_clean.Length..]);
    }

    [Fact]
    public void A_model_with_no_filter_learns_one_from_the_input()
    {
        string released = Repository.File("tests/Fixtures/v1/run.mtprep");
        Outcome outcome = _scratch.Run("filter", "-i", "corpus.txt", "--model", released);

        Assert.Contains("has no filter, so one is learned", outcome.Errors);
        Assert.DoesNotContain(Flawed[1].Pair, outcome.Lines);
        Assert.InRange(outcome.Lines.Length, 0.9 * _clean.Length, _clean.Length + 2);
        Assert.Throws<InputException>(() => MtPrepModel.Load(released).Judge(Source, Source));
    }

    [Fact]
    public void The_library_judges_as_the_command_does()
    {
        var model = MtPrepModel.Load(SampleRun.Model);
        string score = _scratch.Pipe(Sound, "filter", "--model", SampleRun.Model, "--scores").Lines.Single();
        PairVerdict verdict = model.Judge(Source, Sound.Split(" ||| ")[1]);

        Assert.Equal(double.Parse(score, CultureInfo.InvariantCulture), verdict.Score, tolerance: 1e-4);
        Assert.True(verdict is { IsKept: true, Reason: null });
        Assert.Equal("untranslated", model.Judge(Source, Source).Reason);
    }

    [Fact]
    public void What_cannot_work_is_refused()
    {
        _scratch.Pipe(Sound, "filter").Failed(1, "at least 50 different pairs");
        _scratch.Run("filter", "--source-output", "a").Failed(2, "go together");
        _scratch.Run("filter", "--rejects", "a", "-o", "./a").Failed(2, "two outputs");
        _scratch.Run("filter", "--model", SampleRun.Model, "--memory-budget", "1G").Failed(2, "is for training");
        _scratch.Write("run.yaml", "corpus: {input: corpus.txt}\ncleaning: {filter_threshold: 1}\n");
        _scratch.Run("run", "run.yaml").Failed(2, "cleaning.filter: true");
    }

    [Fact]
    public void Copies_go_however_common_they_are_and_teach_nothing()
    {
        string[] copies = [.. from pair in _clean[..150] let source = pair.Split(" ||| ")[0] select $"{source} Et voilà tout."];
        File.WriteAllLines(_scratch["copies.txt"], [.. _clean, .. copies.Select(copy => $"{copy} ||| {copy}")]);
        File.WriteAllLines(_scratch["clean.txt"], _clean);
        string[] scores = _scratch.Run("filter", "-i", "copies.txt", "--scores").Lines;

        Assert.Equal(_clean, _scratch.Run("filter", "-i", "copies.txt", "--threshold", "-99").Lines);
        Assert.Equal(_clean.Length + copies.Length, scores.Length);
        Assert.Equal(_scratch.Run("filter", "-i", "clean.txt", "--scores").Lines, scores[.._clean.Length]);
    }

    [Fact]
    public void An_exact_fault_is_the_reason_at_any_threshold_in_the_command_and_the_library()
    {
        (string Source, string Target, string? Reason)[] pairs =
        [
            ("Prenez 5 mg", "Take 50 mg", "different-numbers"),
            ("Le prix est de 25 €", "The price is $25", "different-currencies"),
            ("Voir https://example.org/a", "See https://example.org/b", "different-addresses"),
            ("Le fichier {0} de %s", "The file {1} of %d", "different-placeholders"),
            ("Le <b>taux</b>", "The <i>rate</i>", "different-tags"),
            ("Le taux est élevé", "The rate is is is high", "repeated-words"),
            ("Le prix est de 1 250,50", "The price is 1,250.50", null),
            ("Il part à 09 h 05", "He leaves at 9:05", null),
        ];
        string input = string.Concat(pairs.Select(pair => $"{pair.Source} ||| {pair.Target}\n"));
        string[] flags = ["--model", SampleRun.Model, "--threshold", "-99", "--format", "jsonl"];
        string[] lines = _scratch.Pipe(input, ["filter", .. flags]).Lines;
        var model = MtPrepModel.Load(SampleRun.Model);

        Assert.Equal(pairs.Select(pair => pair.Reason), lines.Select(line => (string?)JsonNode.Parse(line)!["reason"]));
        Assert.All(pairs, pair => Assert.Equal(pair.Reason, model.Judge(pair.Source, pair.Target, threshold: -99).Reason));
    }

    [Fact]
    public void The_checks_see_inline_elements_and_plural_forms_in_a_corpus_that_is_read_to_the_disk()
    {
        _scratch.Write("a.tmx", """
            <tmx><header srclang="en"/><body>
            <tu><tuv lang="en"><seg>Open <ph>{0}</ph></seg></tuv><tuv lang="fr"><seg>Ouvrir</seg></tuv></tu>
            </body></tmx>
            """);
        _scratch.Write("a.po", """
            msgid "%d school"
            msgid_plural "%d schools"
            msgstr[0] "une école"
            msgstr[1] "%d écoles"
            """);
        Outcome outcome = _scratch.Run("filter", "-i", "a.tmx", "a.po", "--rejects", "rejects.tsv");

        Assert.Equal(["%d school ||| une école", "%d schools ||| %d écoles"], outcome.Lines);
        Assert.StartsWith("different-", RejectsIn("rejects.tsv").Single()[2]);
    }

    [Fact]
    public void An_exact_check_can_be_turned_off()
    {
        string[] lenient = ["filter", "--model", SampleRun.Model, "--threshold", "-99"];

        Assert.Empty(_scratch.Pipe(Flawed[1].Pair, lenient).Lines);
        Assert.Equal([Flawed[1].Pair], _scratch.Pipe(Flawed[1].Pair, [.. lenient, "--ignore", "tag", "untranslated"]).Lines);
        _scratch.Run([.. lenient, "--ignore", "omission"]).Failed(2, "--ignore", "exact check", "repetition");
    }

    [Fact]
    public void Too_few_pairs_to_learn_from_still_get_the_exact_checks()
    {
        Outcome outcome = _scratch.Pipe($"{Flawed[1].Pair}\n{Sound}\n", "filter");

        Assert.Equal([Sound], outcome.Lines);
        Assert.Contains("misaligned pairs are kept", outcome.Errors);
        _scratch.Pipe($"{Flawed[1].Pair}\n{Sound}\n", "filter", "--scores").Failed(1, "at least 50 different pairs");
    }

    [Fact]
    public void A_pair_that_holds_the_separator_is_named_and_the_others_are_written()
    {
        string[] sides =
            ["--source", _scratch.Write("s", "a ||| b\nle taux\n"), "--target", _scratch.Write("t", "c\nthe rate\n")];
        Outcome outcome = _scratch.Run(["filter", "--model", SampleRun.Model, "--threshold", "-99", "--rejects", "r", .. sides]);

        Assert.Equal(["le taux ||| the rate"], outcome.Lines);
        Assert.Matches("warning: .*s:1: .*--output-format", outcome.Errors);
        Assert.Equal(["1", "holds-separator", "a ||| b", "c"], RejectsIn("r").Single()[1..]);
    }

    private string[][] RejectsIn(string name) => Array.ConvertAll(File.ReadAllLines(_scratch[name]), line => line.Split('\t'));
}
