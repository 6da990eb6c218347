using System.Text.Json.Nodes;

namespace MtPrep.Tests;

public sealed class TransferTests : IDisposable
{
    private const string Pairs = """
        Le <b>taux</b> a augmenté. ||| 😀 The rate increased.
        Le <b>taux a augmenté. ||| The rate increased.
        <p>Le taux</p> ||| The rate & more

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_broken_line_is_named_and_the_others_go_on()
    {
        Outcome outcome = Transfer(Pairs);
        Assert.Equal(["😀 The <b>rate</b> increased.", "The rate increased.", "<p>The rate &amp; more</p>"], outcome.Lines);
        Assert.Contains("stdin:2: '<b>' is never closed", outcome.Errors);
        Assert.Equal("<p>The rate & more</p>", Transfer(Pairs, "--verbatim").Lines[2]);
    }

    [Fact]
    public void Json_gives_each_tag_an_offset_in_code_points_and_a_confidence()
    {
        JsonNode[] records = Array.ConvertAll(Transfer(Pairs, "--format", "jsonl").Lines, line => JsonNode.Parse(line)!);
        JsonNode tag = records[0]["tags"]![0]!;
        Assert.Equal(("<b>", 6, false), ((string)tag["tag"]!, (int)tag["offset"]!, (bool)tag["guessed"]!));
        Assert.InRange((double)tag["confidence"]!, 0.5, 1);
        Assert.Equal([false, true, false], records.Select(record => record["error"] is not null));
    }

    [Fact]
    public void A_lost_placeholder_gets_a_warning_that_names_the_line() =>
        Assert.Contains(
            "stdin:2: the translation lacks {name}, %d.",
            Transfer("%d ||| %d\nBonjour <b>{name}</b>, vous avez %d messages. ||| Hello, you have messages.\n").Errors
        );

    [Fact]
    public void Spans_keep_their_other_keys()
    {
        const string Line = """
            {"id": 7, "source": "😀 Le taux a augmenté.", "target": "😀😀 The rate increased.",
            "spans": [{"start": 5, "end": 9, "label": "TERM", "text": "taux"}]}
            """;
        JsonNode record = JsonNode.Parse(Transfer(Line.ReplaceLineEndings(" "), "--spans").Lines.Single())!;
        JsonNode span = record["target_spans"]![0]!;
        Assert.Equal((7, "taux"), ((int)record["id"]!, (string)record["spans"]![0]!["text"]!));
        Assert.Equal((7, 11), ((int)span["start"]!, (int)span["end"]!));
        Assert.Equal(("TERM", "rate"), ((string)span["label"]!, (string)span["text"]!));
    }

    [Theory]
    [InlineData("""{"source": "a", "target": "b"}""", "no array under 'spans'")]
    [InlineData("""{"source": "a", "target": "b", "spans": [{"start": 0, "end": 2}]}""", "does not fit a source of 1")]
    [InlineData("""{"source": "a", "target": "b", "spans": [{"start": 0.5, "end": 1}]}""", "does not fit")]
    [InlineData("""{"source": "a", """, "Write each line as")]
    public void A_bad_record_is_an_error_with_its_line(string line, string problem) =>
        Transfer($"\n{line}\n", "--spans").Failed(1, "stdin:2", problem);

    private Outcome Transfer(string input, params string[] flags) =>
        _scratch.Pipe(input, ["transfer", "--model", SampleRun.Model, .. flags]);
}
