using MtPrep.Alignment.Storage;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Tests;

public sealed class ModelFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_truncation_and_every_changed_byte_is_refused()
    {
        _scratch.Pipe("A f\nB g\n", "maxent", "train", "--save", "m").Succeeded();
        (byte[] whole, var random) = (File.ReadAllBytes(_scratch["m"]), new Random(1));
        for (int at = 0; at < whole.Length; at++)
        {
            Assert.Matches("truncated|never finished", Refusal(whole[..at]));
            Assert.Matches(
                "damaged|truncated|newer|not an MtPrep model",
                Refusal([.. whole[..at], (byte)(whole[at] ^ random.Next(1, 256)), .. whole[(at + 1)..]])
            );
        }

        Assert.Contains("damaged", Refusal([.. whole, 0]));
    }

    [Fact]
    public void A_newer_version_and_the_wrong_kind_have_messages_of_their_own()
    {
        byte[] newer = File.ReadAllBytes(SampleRun.Model);
        newer[8] = ModelFile.Version + 1;
        Assert.Contains("Upgrade MtPrep", Refusal(newer));
        _scratch.Run("maxent", "predict", "--model", SampleRun.Model).Failed(1, "has no classifier; it holds aligner, tagger");
    }

    [Fact]
    public void A_declared_size_is_not_believed()
    {
        using (var file = OutputFile.Create(_scratch["m"]))
        {
            ModelFile.Write(file, [new("aligner", BitConverter.GetBytes(int.MaxValue))]);
            file.Commit();
        }

        Assert.Contains(
            "a size larger than the file",
            Assert.Throws<InputException>(() => ModelBundle.Load(_scratch["m"]).Require(AlignerFormat.Part)).Message
        );
    }

    [Fact]
    public void A_tagger_with_an_absurd_weight_is_refused()
    {
        Tagger tagger = ModelBundle.Load(SampleRun.Model).Require(TaggerFormat.Part);
        tagger.Model.Weights[0] = 1e30f;
        var writer = new PartWriter();
        TaggerFormat.Write(writer, tagger);
        Assert.Contains(
            "damaged",
            Assert.Throws<InputException>(() => ModelFile.Parse("m", writer.Bytes, TaggerFormat.Read)).Message
        );
    }

    /// <summary>
    /// The fixtures were saved by the release that brought in their format version, and must never be made again.
    /// </summary>
    [Theory]
    [InlineData(1, "prep", "run")]
    [InlineData(1, "sense", "run")]
    [InlineData(1, "align --scores", "run")]
    [InlineData(1, "score", "run")]
    [InlineData(1, "tag apply --best 2", "run")]
    [InlineData(1, "align --scores", "model3")]
    [InlineData(1, "tag apply --best 2", "crf")]
    [InlineData(1, "maxent predict --all", "maxent")]
    [InlineData(2, "prep --max-words 6", "run")]
    [InlineData(2, "segment --max-words 6 --format jsonl", "run")]
    [InlineData(2, "sense", "run")]
    [InlineData(2, "align --scores", "run")]
    [InlineData(2, "align --probabilities", "gold")]
    [InlineData(2, "reorder --format jsonl", "tree")]
    [InlineData(2, "filter --scores", "filter")]
    [InlineData(3, "prep --max-words 8 --format jsonl", "run")]
    [InlineData(3, "split --max-words 12", "run")]
    [InlineData(3, "align --scores", "run")]
    [InlineData(3, "filter --scores", "run")]
    [InlineData(3, "sense", "run")]
    public void A_released_model_still_gives_its_answers(int version, string command, string model)
    {
        string Fixture(string name) => Repository.File($"tests/Fixtures/v{version}/{name}");
        static string[] Fields(string text) => text.Split(' ', '\t', '\n', ',', ':', '[', ']');
        string[] arguments = [.. command.Split(' '), "--model", Fixture($"{model}.mtprep"), "-i", Fixture("input.txt")];
        string[] answers = Fields(_scratch.Run(arguments).Succeeded().Output);
        string[] expected = Fields(File.ReadAllText(Fixture($"{model}.{command.Split(' ')[0]}.txt")));
        Assert.Equal(expected.Length, answers.Length);

        // The last digit of a probability may differ between processors.
        static bool IsNumber(string text, out double number) =>
            double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out number);
        Assert.All(expected.Zip(answers), field =>
            Assert.True(
                field.First == field.Second
                    || (IsNumber(field.First, out double a) && IsNumber(field.Second, out double b) && Math.Abs(a - b) < 0.002),
                $"{field}"
            )
        );
    }

    [Fact]
    public void A_version_1_model_that_is_saved_again_is_still_one()
    {
        string fixture = Repository.File("tests/Fixtures/v1/maxent.mtprep");
        MaxEntClassifier.Load(fixture).Save(_scratch["again"]);
        Assert.Equal(File.ReadAllBytes(fixture), File.ReadAllBytes(_scratch["again"]));
        Assert.Contains("format version 1", _scratch.Run("inspect", "again").Output);
    }

    private string Refusal(byte[] bytes) =>
        Assert.Throws<InputException>(() => ModelBundle.Load(_scratch.Write("bad", bytes))).Message;
}
