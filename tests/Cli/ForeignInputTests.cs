namespace MtPrep.Tests;

/// <summary>What other programs, and other machines, hand to the commands.</summary>
public sealed class ForeignInputTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Inspect_shows_the_decisions_the_first_tokens_and_what_is_passed_over()
    {
        _scratch.Write("c.csv", "Title\nid;en;fr\n1;It's one.;C'est un.\n\n2;;deux\n");
        Assert.Equal(
            """
            c.csv: read as utf-8, CSV, fields parted by ';', header in line 2, source column 3 (fr), target column 2 (en).

            c.csv:3
              source: C'est un.
              tokens: C' ¦ est ¦ un ¦ .
              target: It's one.
              tokens: It ¦ 's ¦ one ¦ .
            """.Split('\n'),
            Inspect()[..7]
        );
        Assert.Contains("2 pairs, with 5 source and 4 target tokens.", Inspect());
        Assert.Contains("c.csv:1: passed over 1 title rows; this is the first.", Inspect());

        string[] Inspect() => _scratch.Run("inspect", "c.csv", "--source-language", "fr").Lines;
    }

    [LinuxFact]
    public void Without_ICU_names_are_known_and_accents_compose()
    {
        string corpus = File.ReadAllText(Repository.Sample).Replace(" ||| ", "\t");
        _scratch.Write("composed.tsv", $"fr\ten\n{corpus}");
        _scratch.Write(
            "apart.tsv",
            $"French\tEnglish\n{corpus[..(corpus.Length / 2)]}{Text.Unicode.NormalForms.Decompose(corpus[(corpus.Length / 2)..])}"
        );
        string[] Links(string name, int invariant) =>
            _scratch
                .Shell($"DOTNET_SYSTEM_GLOBALIZATION_INVARIANT={invariant} mtprep align -i {name} --source-language en --scores")
                .Lines;

        Assert.Equal(Links("composed.tsv", invariant: 0), Links("apart.tsv", invariant: 1));
    }

    [Theory]
    [InlineData("un@@ believ@@ able")]
    [InlineData("▁the ▁cat")]
    [InlineData("it &apos;s")]
    public void Text_with_a_tokenisers_marks_gets_a_warning_that_names_the_setting(string text)
    {
        using var corpora = new CorpusFolder();
        corpora.Pairs(new() { Input = [corpora.Scratch.Write("c", $"a ||| b\nc ||| {text}\nd ||| {text}\n")], Tokenized = true });
        corpora.Pairs("rare", $"{string.Concat(Enumerable.Repeat("a ||| b\n", 50))}c ||| {text}\n");
        Assert.Empty(corpora.Heard.Warnings);

        corpora.PairsAt("c");
        Assert.Matches("c:2: .*`tokenized: true`", Assert.Single(corpora.Heard.Warnings));
    }

    [Fact]
    public void A_version_1_model_keeps_its_tokens_even_after_an_update()
    {
        string old = Repository.File("tests/Fixtures/v1/run.mtprep");
        _scratch.Pipe("צה״ל ||| army\n", "align", "--model", old, "--update", "--save", "updated").Succeeded();
        string[] TokensBy(string model) =>
            [.. MtPrepModel.Load(model).Align("צה״ל", "army").SourceTokens.Select(token => token.Text)];

        Assert.Equal(["צה", "״", "ל"], TokensBy(old));
        Assert.Equal(["צה", "״", "ל"], TokensBy(_scratch["updated"]));
        Assert.Equal(["צה״ל"], TokensBy(SampleRun.Model));
        Assert.Contains(
            "\"tokens\":[\"🇫\"".Replace("🇫", "\\uD83C\\uDDEB"),
            _scratch.Pipe("🇫🇷\n", "prep", "--model", "updated", "--format", "jsonl").Output
        );
    }

    [Fact]
    public void LIBSVM_labels_are_numbers()
    {
        _scratch
            .Pipe("+1 1:1\n1 1:1\n1.0 1:1\n-1 2:1\n-1e0 2:1\n", "maxent", "train", "--format", "libsvm", "--save", "m")
            .Succeeded();
        Assert.Contains("outcomes +1 -1\n", _scratch.Run("inspect", "m").Output);
    }

    [Fact]
    public void In_an_OpenNLP_event_the_word_infinity_is_text()
    {
        _scratch
            .Pipe("A w=infinity\nB w=nan\nA w=infinity\nB w=nan\n", "maxent", "train", "--format", "opennlp", "--save", "m")
            .Succeeded();
        string[] predicted = _scratch.Pipe("? w=infinity\n? w=nan\n", "maxent", "predict", "--model", "m").Lines;
        Assert.Equal("AB", string.Concat(predicted.Select(line => line[0])));
    }

    [Fact]
    public void The_phrase_marks_of_an_n_best_list_are_no_words()
    {
        _scratch.Write("source", "le chat\n");
        _scratch.Write("list", "0 ||| the cat ||| f= 1 ||| 0\n0 ||| the |0-0| cat |1-1,wa=0-0 | ||| f= 1 ||| 0\n");
        string[] lines = _scratch
            .Run("score", "--model", SampleRun.Model, "--source", "source", "--nbest", "list", "--length-weight", "1")
            .Lines;
        Assert.Single(lines.DistinctBy(line => line[line.IndexOf("f=", StringComparison.Ordinal)..]));
        Assert.Contains("the |0-0| cat", lines[1]);
    }
}
