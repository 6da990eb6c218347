namespace MtPrep.Tests;

/// <summary>A first line that is longer than what is first read of a file.</summary>
public sealed class LongLineTests : IDisposable
{
    /// <summary>Cut short, it looks like a header with commas.</summary>
    private static readonly string Prose = string.Concat(Enumerable.Repeat("words, English, French; more ", 2500)) + "end";

    private readonly CorpusFolder _corpora = new();

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [InlineData("c.txt", "LONG ||| long\nun ||| one\n")]
    [InlineData("c.txt", "\nLONG ||| long\nun ||| one")]
    [InlineData("c.txt", "LONG ||| long\run ||| one\r")]
    [InlineData("c.txt", "LONG\tlong\nun\tone\n")]
    [InlineData("c.csv", "LONG|long\nun|one\n")]
    [InlineData("c.txt", "{\"fr\": \"LONG\", \"en\": \"long\"}\n{\"fr\": \"un\", \"en\": \"one\"}\n")]
    public void The_format_is_told_from_whole_lines(string name, string text) =>
        Assert.EndsWith($"{Prose}=long¦un=one", _corpora.Pairs(name, text.Replace("LONG", Prose)));

    [LinuxFact]
    public void A_long_first_line_gets_a_warning_and_keeps_its_place_even_from_a_pipe()
    {
        _corpora.Scratch.Write("c.txt", $"{Prose} ||| long\nle chat ||| the cat\n");
        string model = Repository.File("tests/Fixtures/v2/run.mtprep");
        Outcome outcome = _corpora.Scratch.Shell($"cat c.txt | mtprep align --model '{model}' 2>errors | wc -l");
        Assert.Equal(["2"], outcome.Lines);
        Assert.Contains("warning: stdin:1:", _corpora.Scratch.Read("errors"));
    }
}
