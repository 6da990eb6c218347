using System.Globalization;
using System.Text.Json.Nodes;

namespace MtPrep.Tests;

public sealed class AlignTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_empty_side_keeps_its_line_and_is_named()
    {
        Outcome outcome = _scratch.Pipe("a ||| x\n||| y\nb ||| z\n", "align", "--scores");
        Assert.Equal(["0-0", "", "0-0"], outcome.Lines.Select(line => line.Split(" ||| ")[0]));
        Assert.All(outcome.Lines, line => Assert.True(double.IsFinite(ScoreOf(line))));
        Assert.Contains("stdin:2: the source side is empty", outcome.Errors);
    }

    [Theory]
    [InlineData("glued.txt", "glued.txt:1: the separator touches a word")]
    [InlineData("missing.txt", "missing.txt: no such file")]
    [InlineData("empty.txt", "empty.txt: the corpus is empty")]
    [InlineData(".", ".: is a folder")]
    public void Bad_input_gets_one_line_and_no_model(string file, string message)
    {
        _scratch.Write("glued.txt", "a b||| x\nc |||y\n");
        _scratch.Write("empty.txt", "");
        Outcome outcome = _scratch.Run("align", "-i", file, "--save", "m");
        outcome.Failed(1, message);
        Assert.Single(outcome.Errors.TrimEnd().Split('\n'));
        Assert.Equal(2, Directory.GetFiles(_scratch.Folder).Length);
    }

    [Theory]
    [InlineData("--method hmm")]
    [InlineData("--method model2 --directions independent --decode grow-diag-final")]
    [InlineData("--method model3 --directions reverse --decode viterbi")]
    [InlineData("--method model1 --directions forward")]
    public void A_saved_model_gives_the_links_and_scores_of_training(string flags)
    {
        string[] align = ["align", "-i", Repository.Sample, "--scores", "--probabilities"];
        string[] trained = _scratch.Run([.. align, "--save", "m", .. flags.Split(' ')]).Lines;
        Assert.Equal(trained, _scratch.Run([.. align, "--model", "m"]).Lines);
        Assert.All(trained, line => Assert.Matches(@"^\d+-\d+:[01]\.\d{3} ", line));
    }

    [Fact]
    public void Pairs_align_the_same_whole_or_in_ten_files()
    {
        string[] pairs = [.. File.ReadLines(Repository.Sample).Take(100)];
        Assert.Equal(Apply(pairs), pairs.Chunk(10).SelectMany(part => Apply(part)));
    }

    [Fact]
    public void Unseen_words_link_by_spelling_and_score_finitely()
    {
        const string cognates = "le xylophoniste philharmonique de 1893 ||| the philharmonic xylophonist of 1893";
        string[] lines = Apply([cognates, "qqq ||| zzz"], "--scores");
        Assert.StartsWith("0-0 1-2 2-1 3-3 4-4 |||", lines[0]);
        Assert.InRange(ScoreOf(lines[1]), -20, ScoreOf(lines[0]));
    }

    [Fact]
    public void Sixty_four_threads_give_what_one_does()
    {
        _scratch.Write("three.txt", "a b ||| x y\na c ||| x z\nb c ||| y z\n");
        _scratch.Write("many.txt", string.Concat(Enumerable.Repeat(File.ReadAllText(Repository.Sample), 4)));
        foreach (string corpus in new[] { "three.txt", "many.txt" })
        {
            Assert.Equal(
                _scratch.Run("align", "-i", corpus, "--scores", "--threads", "1", "--save", "one").Lines,
                _scratch.Run("align", "-i", corpus, "--scores", "--threads", "64", "--save", "all").Lines
            );
            Assert.Equal(File.ReadAllBytes(_scratch["one"]), File.ReadAllBytes(_scratch["all"]));
        }
    }

    [Fact]
    public void Each_words_translations_sum_to_one()
    {
        _scratch.Pipe("a ||| x\nb ||| y\na b ||| y x\n", "align", "--method", "model1", "--save", "m").Succeeded();
        string[][] rows = [.. _scratch.Run("lexicon", "--model", "m").Lines.Skip(1).Select(line => line.Split('\t'))];
        Assert.Equal(["a", "x"], rows[0][..2]);
        AssertSumsToOne(wordColumn: 0, probabilityColumn: 2);
        AssertSumsToOne(wordColumn: 1, probabilityColumn: 3);

        void AssertSumsToOne(int wordColumn, int probabilityColumn)
        {
            foreach (IGrouping<string, string[]> translations in rows.GroupBy(row => row[wordColumn]))
            {
                double sum = translations.Sum(row => double.Parse(row[probabilityColumn], CultureInfo.InvariantCulture));
                Assert.Equal(1, sum, 1e-5);
            }
        }
    }

    [Fact]
    public void Raw_links_lead_back_to_words_and_characters()
    {
        string[] pair = ["L'école, un well-known  projet ||| The school, a well-known project"];
        Assert.Equal(["0-0 1-1 2-2 3-3 4-4 5-5"], Apply(pair));
        Assert.Equal(["0-0 0-1 1-2 2-3 3-4"], Apply(pair, "--units", "words"));
        Assert.Equal(["0:2-0:3 2:7-4:10 7:8-10:11 9:11-12:13 12:22-14:24 24:30-25:32"], Apply(pair, "--units", "characters"));
        JsonNode json = JsonNode.Parse(Apply(pair, "--format", "jsonl")[0])!;
        Assert.Equal("[12,22]", json["source_offsets"]![4]!.ToJsonString());
        Assert.Equal("well-known", (string)json["target_tokens"]![4]!);
    }

    [Fact]
    public void Unspaced_Chinese_is_aligned_by_character()
    {
        const string line = "我们今天在学校里学习中文 ||| we are all learning Chinese at the school here today";
        JsonNode pair = JsonNode.Parse(_scratch.Pipe(line, "align", "--format", "jsonl").Lines[0])!;
        Assert.Equal(12, pair["source_tokens"]!.AsArray().Count);
        Assert.NotEmpty(pair["links"]!.AsArray());
    }

    [Fact]
    public void A_dictionary_decides_what_the_corpus_cannot_and_reaches_new_text()
    {
        _scratch.Write("words.tsv", "rouge\tred\nchat cat\nchien\tdog\t5\nnoir ||| black\n");
        const string pair = "chat rouge ||| red cat\n";
        Assert.DoesNotContain("1-0", _scratch.Pipe(pair, "align").Lines[0]);
        Assert.Equal(["0-1 1-0"], _scratch.Pipe(pair, "align", "--dictionary", "words.tsv", "--save", "m").Lines);

        string[] lexicon = _scratch.Run("lexicon", "--model", "m").Lines;
        Assert.Contains(lexicon, line => line.StartsWith("chien\tdog\t1\t", StringComparison.Ordinal));
        _scratch.Pipe("a ||| b\n", "align", "--dictionary", _scratch.Write("bad.tsv", "a\tb\none\n")).Failed(1, "bad.tsv:2:");
    }

    [Fact]
    public void Long_pairs_are_aligned_up_to_the_limit_and_named_past_it()
    {
        static string Pair(int words)
        {
            string numbers = string.Join(' ', Enumerable.Range(10_000, words));
            return $"{numbers} ||| {numbers}";
        }

        Outcome outcome = _scratch.Pipe($"{Pair(1024)}\n{Pair(1025)}\n", "align", "--model", SampleRun.Model);
        Assert.Equal([string.Join(' ', Enumerable.Range(0, 1024).Select(n => $"{n}-{n}")), ""], outcome.Lines);
        Assert.Contains("stdin:2: 1025 words", outcome.Errors);
    }

    private static double ScoreOf(string line) => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture);

    private string[] Apply(string[] pairs, params string[] flags) =>
        _scratch.Pipe(string.Join('\n', pairs), ["align", "--model", SampleRun.Model, .. flags]).Lines;
}
