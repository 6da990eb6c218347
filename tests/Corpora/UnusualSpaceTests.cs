namespace MtPrep.Tests;

public sealed class UnusualSpaceTests : IDisposable
{
    private readonly CorpusFolder _corpora = new();

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [InlineData("10\u00A0000 ||| x", "U+00A0")]
    [InlineData("x ||| oui\u202F!", "U+202F")]
    [InlineData("雨\u3000私 ||| x", "U+3000")]
    [InlineData("a\fb ||| x", "U+000C")]
    public void Tokenised_text_gets_one_warning_for_white_space_at_which_Moses_does_not_split(string line, string space)
    {
        string[] lines = [.. Enumerable.Repeat("a\tb c ||| d\r", 500), line, line];
        string path = _corpora.Scratch.Write("c.txt", string.Join('\n', lines));
        _corpora.Pairs(new() { Input = [path] });
        Assert.Empty(_corpora.Heard.Warnings);

        _corpora.Pairs(new() { Input = [path], Tokenized = true });
        Assert.StartsWith($"{path}:501: has the white space {space}", Assert.Single(_corpora.Heard.Warnings));
    }

    [Fact]
    public void A_command_that_reads_sentences_warns_too()
    {
        string model = Repository.File("tests/Fixtures/v2/run.mtprep");
        Outcome outcome = _corpora.Scratch.Pipe("il a 10\u00A0000 euros\n", "prep", "--model", model, "--tokenized");
        Assert.Matches("stdin:1: has the white space U.00A0.*Moses and fast_align", outcome.Errors);
    }
}
