using System.Text.Json.Nodes;
using MtPrep.Alignment.Links;

namespace MtPrep.Tests;

public sealed class GoldTests : IDisposable
{
    private static readonly string[] Train = ["align", "-i", "corpus"];
    private static readonly string[] Teach = [.. Train, "--gold", "gold"];

    private readonly Scratch _scratch = new();
    private readonly string[] _unseenGold;

    public GoldTests() => _unseenGold = GoldCorpus.WriteTo(_scratch);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_convention_of_the_gold_is_learned_saved_and_can_be_bypassed()
    {
        Outcome taught = _scratch.Run([.. Teach, "--save", "m", "--probabilities"]);
        Assert.Matches(@"is used: .* on 40 gold pairs, AER is 0\.\d\d with it and [1-9]\d?\.\d\d without", taught.Errors);
        Assert.Equal(taught.Lines, _scratch.Run([.. Train, "--model", "m", "--probabilities"]).Lines);
        Assert.Equal(_unseenGold, AlignUnseen("m"));
        Assert.Contains("link model: threshold", _scratch.Run("inspect", "m").Output);

        _scratch.Run([.. Train, "--save", "plain"]).Succeeded();
        Assert.NotEqual(_unseenGold, AlignUnseen("plain"));
        Assert.Equal(AlignUnseen("plain"), AlignUnseen("m", "--decode", "posterior-grow"));
        Assert.All(AlignUnseen("m", "--threshold", "1"), line => Assert.Single(Make.Links(line)));
    }

    [Fact]
    public void A_saved_aligner_learns_the_same_on_any_threads()
    {
        string[] taught = _scratch.Run([.. Teach, "--probabilities", "--threads", "1"]).Lines;
        _scratch.Run([.. Train, "--save", "m"]).Succeeded();
        Assert.Equal(taught, _scratch.Run([.. Teach, "--model", "m", "--save", "m", "--probabilities", "--threads", "3"]).Lines);
        Assert.Equal(_unseenGold, AlignUnseen("m"));
    }

    [Fact]
    public void A_link_model_that_does_not_help_is_left_out()
    {
        string[] plain = _scratch.Run(Train).Lines;
        File.WriteAllLines(_scratch["gold"], plain[..GoldCorpus.GoldPairs]);
        Outcome outcome = _scratch.Run([.. Teach, "--save", "m", "--quiet"]);
        Assert.Contains("does not help, and is left out", outcome.Errors);
        Assert.Equal(plain, outcome.Lines);
        _scratch.Run([.. Train, "--model", "m", "--decode", "link-model"]).Failed(2, "needs a link model");
    }

    [Theory]
    [InlineData(1, false, "counted from 1: give --gold-base 1", "--gold-base 1")]
    [InlineData(0, true, "with its sides swapped: add --swap-gold", "--swap-gold")]
    [InlineData(1, true, "counted from 1 and with its sides swapped", "--gold-base 1 --swap-gold")]
    public void Gold_in_another_notation_is_refused_with_the_flags_that_read_it(int first, bool swap, string remedy, string flags)
    {
        Link Rewrite(Link link) =>
            swap ? new(link.Target + first, link.Source + first) : new(link.Source + first, link.Target + first);
        RewriteGold((links, _) => [GoldCorpus.Spell(links.Select(Rewrite))]);
        _scratch.Run([.. Teach, "--save", "m"]).Failed(1, "gold:", "leaves its pair", remedy);
        Assert.False(File.Exists(_scratch["m"]));
        _scratch.Run([.. Teach, "--save", "m", .. flags.Split(' ')]).Succeeded();
        Assert.Equal(_unseenGold, AlignUnseen("m"));
    }

    [Fact]
    public void Swapped_sides_are_noticed_where_every_link_is_in_range()
    {
        (string Text, string Gold)[] pairs = [.. GoldCorpus.Pairs(4000).Where(pair => !pair.Text.Contains("the"))];
        File.WriteAllLines(_scratch["square"], pairs.Select(pair => pair.Text));
        File.WriteAllLines(_scratch["gold"], pairs.Select(pair => pair.Gold));
        Outcome outcome = _scratch.Run("align", "-i", "square", "-i", "corpus", "--gold", "gold", "--swap-gold");
        outcome.Failed(1, "gives the aligner an AER of", "with its sides swapped: drop --swap-gold");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(101)]
    public void A_NAACL_file_may_number_its_pairs_from_anywhere(int firstNumber)
    {
        RewriteGold((links, line) => links.Select(link => $"{line + firstNumber} {link.Source + 1} {link.Target + 1} S"));
        _scratch.Run([.. Teach, "--save", "m"]).Succeeded();
        Assert.Equal(_unseenGold, AlignUnseen("m"));
    }

    [Fact]
    public void Gold_between_the_words_of_raw_text_is_not_shifted_by_its_punctuation()
    {
        foreach (string file in new[] { "corpus", "unseen" })
        {
            File.WriteAllLines(_scratch[file], [.. File.ReadLines(_scratch[file]).Select(line => "¡" + line)]);
        }

        Assert.Contains("fit white-space words", _scratch.Run([.. Teach, "--save", "m"]).Succeeded().Errors);
        static string AfterFirstWord(string line) => GoldCorpus.Spell(Make.Links(line).Where(link => link.Source > 0));
        Assert.Equal(_unseenGold.Select(AfterFirstWord), AlignUnseen("m", "--units", "words").Select(AfterFirstWord));
    }

    [Theory]
    [InlineData("--limit 39", "", 1, "gold:40: the gold has 40 pairs, and the corpus only 39")]
    [InlineData("", "0-0 99-0", 1, "gold:41: the link 99-0 leaves its pair")]
    [InlineData("", "0:0", 1, "gold:41: '0:0' is not a link")]
    [InlineData("--threshold 0.3", "", 2, "cross-validation chooses the decoding")]
    [InlineData("--decode union", "", 2, "cross-validation chooses the decoding")]
    public void Gold_that_does_not_fit_is_refused(string flags, string lastLine, int exitCode, string message)
    {
        File.AppendAllLines(_scratch["gold"], [lastLine]);
        _scratch.Run([.. Teach, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Failed(exitCode, message);
    }

    [Fact]
    public void Blank_lines_leave_their_pairs_out()
    {
        RewriteGold((links, line) => [line % 10 == 9 ? GoldCorpus.Spell(links) : ""]);
        _scratch.Run(Teach).Failed(1, "has links for 4 pairs, and cross-validation needs 5");
    }

    [Fact]
    public void A_run_keeps_the_convention_through_its_second_alignment()
    {
        _scratch.Write(
            "run.yaml",
            """
            corpus: {input: corpus}
            alignment: {gold: gold}
            classes: {count: 8}
            word_sense: {enabled: false}
            segmentation: {enabled: false}
            reordering: {method: tree}
            """
        );
        Outcome outcome = _scratch.Run("run", "run.yaml", "--out", "out").Succeeded();
        Assert.Equal(2, outcome.Errors.AsSpan().Count("The link model is used"));
        string[] links = File.ReadAllLines(_scratch["out/links.txt"]);
        Assert.InRange(GoldCorpus.Pairs(400).Zip(links).Count(pair => pair.First.Gold == pair.Second), 390, 400);
        Assert.Equal(_unseenGold, AlignUnseen("out/model.mtprep"));
        Assert.Equal(40, (int)JsonNode.Parse(_scratch.Read("out/metrics.json"))!["link_model"]!["gold_pairs"]!);
    }

    [Fact]
    public void The_library_learns_what_the_command_does()
    {
        _scratch.Run([.. Train, "--save", "plain"]).Succeeded();
        _scratch.Run([.. Teach, "--model", "plain", "--save", "taught"]).Succeeded();
        MtPrepModel plain = MtPrepModel.Load(_scratch["plain"]);
        SentencePair[] pairs = GoldCorpus.ReadPairs(_scratch["corpus"]);
        string[] gold = File.ReadAllLines(_scratch["gold"]);
        LinkModelResult result = plain.LearnLinkModel(pairs, gold);
        Assert.True(result.Helps && result.ErrorRateWith < result.ErrorRateWithout);
        SentencePair[] unseen = GoldCorpus.ReadPairs(_scratch["unseen"]);
        Assert.Equal(_unseenGold, unseen.Select(pair => $"{result.Model.Align(pair.Source, pair.Target)}"));

        result.Model.Save(_scratch["saved"]);
        Assert.Equal(File.ReadAllBytes(_scratch["taught"]), File.ReadAllBytes(_scratch["saved"]));
        InputException error = Assert.Throws<InputException>(() => plain.LearnLinkModel(pairs[..9], gold));
        Assert.StartsWith("gold:10: ", error.Message);
    }

    private string[] AlignUnseen(string model, params string[] flags) =>
        _scratch.Run(["align", "--model", model, "-i", "unseen", .. flags]).Lines;

    private void RewriteGold(Func<Link[], int, IEnumerable<string>> rewrite) =>
        File.WriteAllLines(_scratch["gold"], [.. File.ReadLines(_scratch["gold"]).Select(Make.Links).SelectMany(rewrite)]);
}
