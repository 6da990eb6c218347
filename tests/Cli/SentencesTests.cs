namespace MtPrep.Tests;

public sealed class SentencesTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_sentence_gets_a_line_and_a_blank_line_stays() =>
        Assert.Equal(
            "Dr. Lee came.\nShe sat down.\n\n雨だ。\n帰る。\n",
            _scratch.Pipe(" Dr. Lee came.  She sat down.\r\n \n雨だ。帰る。", "sentences").Succeeded().Output
        );

    [Fact]
    public void Json_has_a_record_for_each_paragraph_with_offsets_in_code_points() =>
        Assert.Equal(
            """{"text":"\uD835\uDC9C is one. Go on.","sentences":["\uD835\uDC9C is one.","Go on."],"offsets":[[0,9],[10,16]]}""",
            Assert.Single(_scratch.Pipe("𝒜 is one. Go on.\n", "sentences", "--format", "jsonl").Succeeded().Lines)
        );

    [Fact]
    public void The_library_gives_ranges_and_answers_a_paragraph_before_it_reads_the_next()
    {
        static IEnumerable<string> Unfinished()
        {
            yield return "Il pleut. Je reste.";
            throw new InvalidOperationException("Read too far.");
        }

        Assert.Equal([0..9, 10..19], Paragraphs.FindSentences("Il pleut.\nJe reste."));
        Assert.Equal([0..9, 10..19], Paragraphs.FindSentences(Unfinished()).First());
        Assert.Empty(Paragraphs.FindSentences(" "));
    }
}
