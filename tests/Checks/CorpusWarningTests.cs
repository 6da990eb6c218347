namespace MtPrep.Tests;

public sealed class CorpusWarningTests : IDisposable
{
    private const string Unjudgeable = "cannot be judged by itself";
    private const string Reversed = "corpus.txt:1: the languages are the reverse of the model's";

    private readonly Scratch _scratch = new();
    private readonly string[][] _pairs = [.. File.ReadLines(Repository.Sample).Select(line => line.Split(" ||| "))];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("filter", 1)]
    [InlineData("filter", 301)]
    [InlineData("check", 301)]
    public void A_corpus_whose_sides_are_out_of_step_cannot_judge_itself(string command, int shift)
    {
        Write(_pairs.Select((pair, line) => (pair[0], _pairs[(line + shift) % _pairs.Length][1])));

        Assert.Contains(Unjudgeable, _scratch.Run(command, "-i", "corpus.txt").Succeeded().Errors);
    }

    [Theory]
    [InlineData("filter")]
    [InlineData("filter --duplicates")]
    [InlineData("check")]
    [InlineData("align")]
    [InlineData("align --update --save updated")]
    [InlineData("split")]
    [InlineData("lexicon --style moses")]
    public void A_corpus_in_the_reverse_of_its_models_direction_gets_a_warning(string command)
    {
        Write(_pairs.Select(pair => (pair[1], pair[0])));

        Outcome outcome = _scratch.Run([.. command.Split(' '), "-i", "corpus.txt", "--model", SampleRun.Model]);
        Assert.Contains(Reversed, outcome.Succeeded().Errors);
    }

    [Fact]
    public void A_good_corpus_with_a_few_reversed_pairs_gets_neither_warning()
    {
        Write(_pairs.Select((pair, line) => line % 10 == 0 ? (pair[1], pair[0]) : (pair[0], pair[1])));

        Assert.DoesNotContain("warning", _scratch.Run("filter", "-i", "corpus.txt").Succeeded().Errors);
        Assert.DoesNotContain("warning", _scratch.Run("filter", "-i", "corpus.txt", "--model", SampleRun.Model).Errors);
    }

    private void Write(IEnumerable<(string Source, string Target)> pairs) =>
        File.WriteAllLines(_scratch["corpus.txt"], pairs.Select(pair => $"{pair.Source} ||| {pair.Target}"));
}
