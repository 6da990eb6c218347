using System.Text.Json.Nodes;

namespace MtPrep.Tests;

public sealed class ApplyTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Reordering_swaps_one_phrase_and_leaves_the_other() =>
        Assert.Equal(
            ["Le intérêt taux monte.", "", "La chambre de commerce a fermé."],
            Apply("reorder", "Le taux d'intérêt monte.\n\nLa chambre de commerce a fermé.\n")
        );

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Prep_never_cuts_a_swapped_phrase(int maxWords) =>
        Assert.Contains("intérêt taux", Apply("prep", "Ici le taux d'intérêt monte vite", "--max-words", $"{maxWords}")[0]);

    [Fact]
    public void Segments_rejoin_to_the_input_with_no_stray_space()
    {
        const string text = "L'eau d’ici, dit-il, vaut {{ n }} sous sur https://example.org/a?b=1 ou <a href=\"x\">là</a>.";
        string[] segments = Apply("segment", text, "--max-words", "5")[0].Split(" || ");
        Assert.True(segments.Length >= 4);
        Assert.Equal(text, string.Join(' ', segments));
    }

    [Fact]
    public void No_segment_is_over_the_limit_even_without_punctuation()
    {
        string text = string.Join(' ', Enumerable.Range(0, 30).Select(n => $"mot{n}"));
        string[] segments = Apply("segment", text, "--max-words", "8")[0].Split(" || ");
        Assert.All(segments, segment => Assert.InRange(segment.Split(' ').Length, 1, 8));
        Assert.Equal(30, segments.Sum(segment => segment.Split(' ').Length));
    }

    [Fact]
    public void Json_carries_code_point_offsets_and_the_permutation()
    {
        JsonNode line = JsonNode.Parse(Apply("prep", "😀 \"le taux d'intérêt\"", "--format", "jsonl")[0])!;
        Assert.Equal("[[0,1],[2,3],[3,5],[6,10],[11,13],[13,20],[20,21]]", line["offsets"]!.ToJsonString());
        Assert.Equal("[0,1,2,5,3,6]", line["permutation"]!.ToJsonString());
        Assert.Equal(6, line["rift_probabilities"]!.AsArray().Count);
    }

    [Fact]
    public void Senses_follow_the_context()
    {
        string[] lines = Apply("sense", "Prices rose in France.\nNothing here.\nPrices rose in this region.\n", "--word", "in");
        Assert.StartsWith("in@2: en ", lines[0]);
        Assert.Equal("", lines[1]);
        Assert.StartsWith("in@2: dans ", lines[2]);
    }

    [Theory]
    [InlineData("prep")]
    [InlineData("frobnicate")]
    [InlineData("align --threads 0")]
    [InlineData("align --threshold high")]
    [InlineData("align --source a")]
    [InlineData("align --model m --method hmm")]
    public void Bad_usage_exits_with_two(string arguments) => _scratch.Run(arguments.Split(' ')).Failed(2);

    private string[] Apply(string command, string input, params string[] flags) =>
        _scratch.Pipe(input, [command, "--model", SampleRun.Model, .. flags]).Lines;
}
