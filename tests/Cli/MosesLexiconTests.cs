using System.Globalization;
using System.Text.Json;

namespace MtPrep.Tests;

public sealed class MosesLexiconTests : IDisposable
{
    private const string Null = "NULL";

    private readonly Scratch _scratch = new();

    private static string[] Moses => ["lexicon", "--style", "moses", "--model", SampleRun.Model];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(LexiconDirection.Forward, "forward", "government", "gouvernement")]
    [InlineData(LexiconDirection.Reverse, "reverse", "gouvernement", "government")]
    public void The_table_of_an_aligner_sums_to_one_for_each_given_word(
        LexiconDirection direction,
        string flag,
        string word,
        string given
    )
    {
        string[] lines = _scratch.Run([.. Moses, "--direction", flag]).Lines;
        Dictionary<(string Word, string Given), double> table = Read(lines);
        Assert.All(table.GroupBy(row => row.Key.Given), rows => Assert.Equal(1, rows.Sum(row => row.Value), tolerance: 1e-4));
        Assert.InRange(table[(word, given)], 0.8, 1);
        Assert.Contains(table.Keys, row => row.Given == Null);
        Assert.Contains(table.Keys, row => row.Word == Null);

        MtPrepModel.Load(SampleRun.Model).SaveMosesLexicon(_scratch["lex"], direction);
        Assert.Equal(lines, File.ReadLines(_scratch["lex"]));
    }

    [Fact]
    public void The_table_of_a_corpus_has_the_relative_frequencies_of_its_links()
    {
        List<(string Source, string Target)> links = [];
        Outcome aligned = _scratch.Run("align", "--model", SampleRun.Model, "-i", Repository.Sample, "--format", "jsonl");
        foreach (string line in aligned.Lines)
        {
            var record = JsonElement.Parse(line);
            string[] sources = record.GetProperty("source_tokens").Deserialize<string[]>()!;
            string[] targets = record.GetProperty("target_tokens").Deserialize<string[]>()!;
            int[][] found = record.GetProperty("links").Deserialize<int[][]>()!;
            links.AddRange(found.Select(link => (sources[link[0]], targets[link[1]])));
            links.AddRange(sources.Where((_, i) => found.All(link => link[0] != i)).Select(source => (source, Null)));
            links.AddRange(targets.Where((_, j) => found.All(link => link[1] != j)).Select(target => (Null, target)));
        }

        string[] lines = _scratch.Run([.. Moses, "-i", Repository.Sample, "--threads", "1"]).Lines;
        Dictionary<(string Word, string Given), double> table = Read(lines);
        Dictionary<string, int> totals = links.CountBy(link => link.Source).ToDictionary();
        Assert.Equal(links.Distinct().Count(), table.Count);
        Assert.All(links.CountBy(link => link), link =>
            Assert.Equal((double)link.Value / totals[link.Key.Source], table[(link.Key.Target, link.Key.Source)], tolerance: 1e-6)
        );
        Assert.Contains(("The", "Le"), table.Keys);

        MtPrepModel.Load(SampleRun.Model).SaveMosesLexicon(_scratch["lex"], LexiconDirection.Forward, Spm.SamplePairs);
        Assert.Equal(lines, File.ReadLines(_scratch["lex"]));
    }

    [Fact]
    public void A_table_of_pieces_has_only_names_that_the_vocabulary_knows()
    {
        string pieces = _scratch.Write("made", new MadePieceModel().ToBytes());
        Outcome outcome = _scratch.Pipe("chat ||| cat\n", [.. Moses, "-i", "-", "--target-pieces", pieces]);
        Assert.Equal(["<unk> chat 0.5", "▁ chat 0.25", "a chat 0.25"], outcome.Lines);
    }

    [Fact]
    public void A_token_with_a_space_is_left_out_with_a_warning()
    {
        Outcome outcome = _scratch.Pipe("<a href=\"x\">chat ||| <a href=\"x\">cat\nseul ||| \n", [.. Moses, "-i", "-"]);
        Assert.Equal(["cat chat 1"], outcome.Lines);
        Assert.Contains("1 words are left out, such as '<a href=\"x\">'", outcome.Errors);
        Assert.Contains("stdin:2: the target side is empty", outcome.Errors);
    }

    [Fact]
    public void A_direction_that_was_not_trained_needs_a_corpus()
    {
        _scratch.Run("align", "-i", Repository.Sample, "--directions", "reverse", "--save", "m").Succeeded();
        _scratch.Run("lexicon", "--style", "moses", "--model", "m").Failed(1, "other direction", "Give a corpus");
    }

    [Theory]
    [InlineData("--direction reverse", "Add --style moses")]
    [InlineData("-i corpus", "Add --style moses")]
    [InlineData("--style moses --source-pieces p", "Name one with --input")]
    public void Flags_that_do_not_go_together_are_refused(string flags, string message) =>
        _scratch.Run(["lexicon", "--model", "m", .. flags.Split(' ')]).Failed(2, message);

    private static Dictionary<(string Word, string Given), double> Read(string[] lines)
    {
        string[][] rows = [.. lines.Select(line => line.Split(' '))];
        Assert.All(rows, row => Assert.Equal(3, row.Length));
        return rows.ToDictionary(row => (row[0], row[1]), row => double.Parse(row[2], CultureInfo.InvariantCulture));
    }
}
