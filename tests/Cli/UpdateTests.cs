using MtPrep.Alignment.Model;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Words;
using MtPrep.Core.Storage;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class UpdateTests : IDisposable
{
    private const int FirstNewNoun = 15;

    private static readonly string[] Update = ["align", "-i", "more", "--model", "old", "--update", "--save", "new"];

    private readonly Scratch _scratch = new();
    private readonly string[] _unseenGold;

    public UpdateTests()
    {
        _unseenGold = GoldCorpus.WriteTo(_scratch);
        File.WriteAllLines(_scratch["more"], GoldCorpus.Pairs(500, seed: 3, FirstNewNoun).Select(pair => pair.Text));
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("--method hmm")]
    [InlineData("--method model2 --directions independent")]
    [InlineData("--method model3 --directions reverse")]
    [InlineData("--method model1 --directions forward")]
    public void New_words_are_learned_and_old_ones_kept(string flags)
    {
        _scratch.Run(["align", "-i", "corpus", "--save", "old", .. flags.Split(' ')]).Succeeded();
        string[] links = _scratch.Run([.. Update, "--scores"]).Lines;
        Assert.Equal(links, _scratch.Run("align", "-i", "more", "--model", "new", "--scores").Lines);
        Dictionary<string, string> likeliest = Lexicon
            .Entries(Aligner("new"))
            .Where(entry => entry.Target != "the")
            .GroupBy(entry => entry.Source)
            .ToDictionary(entries => entries.Key, entries => entries.MaxBy(entry => entry.Count)!.Target);
        IEnumerable<int> nouns = Enumerable.Range(0, FirstNewNoun + 30);
        Assert.Equal(nouns.ToDictionary(GoldCorpus.SourceNoun, GoldCorpus.TargetNoun), likeliest);
    }

    [Fact]
    public void The_counts_are_those_of_both_corpora()
    {
        _scratch.Run("align", "-i", "corpus", "--save", "old").Succeeded();
        _scratch.Run(Update).Succeeded();
        _scratch.Run("align", "-i", "corpus", "more", "--save", "both").Succeeded();
        static Dictionary<string, long> Counts(WordInventory words) => words.Words.Words.Zip(words.Counts).ToDictionary();
        Assert.Equal(Counts(Aligner("both").Target), Counts(Aligner("new").Target));
        float LinksOf(string model, int noun) =>
            Lexicon.Entries(Aligner(model)).Where(entry => entry.Source == GoldCorpus.SourceNoun(noun)).Sum(entry => entry.Count);
        Assert.All([0, 20, 40], noun => Assert.InRange(LinksOf("new", noun) / LinksOf("both", noun), 0.9, 1.1));
    }

    [Fact]
    public void A_word_keeps_its_jumps_when_its_rank_changes()
    {
        var hmm = new Hmm([.. Enumerable.Range(1, Hmm.WeightCount).Select(weight => (float)weight)]);
        float[] moved = hmm.Reranked(rank => rank == 0 ? int.MaxValue : rank - 1).Parameters;
        Assert.All(
            [(0, Hmm.RareClass), (1, 0), (299, 298), (Hmm.RareClass, Hmm.RareClass), (Hmm.EndClass, Hmm.EndClass)],
            ((int Now, int Before) word) => Assert.Equal(hmm.Parameters[Hmm.Index(word.Before, 3)], moved[Hmm.Index(word.Now, 3)])
        );
    }

    [Fact]
    public void A_link_model_carries_over_and_the_library_and_any_threads_give_the_same_file()
    {
        _scratch.Run("align", "-i", "corpus", "--gold", "gold", "--save", "old").Succeeded();
        _scratch.Run([.. Update, "--threads", "1"]).Succeeded();
        Assert.Equal(_unseenGold, _scratch.Run("align", "--model", "new", "-i", "unseen").Lines);
        MtPrepModel.Load(_scratch["old"]).Update(GoldCorpus.ReadPairs(_scratch["more"])).Save(_scratch["old"]);
        Assert.Equal(File.ReadAllBytes(_scratch["new"]), File.ReadAllBytes(_scratch["old"]));
    }

    [Fact]
    public void A_version_1_model_is_updated_and_its_other_parts_keep_their_answers()
    {
        string released = Repository.File("tests/Fixtures/v1/run.mtprep");
        File.Copy(released, _scratch["old"]);
        _scratch.Run(Update).Succeeded();
        _scratch.Run("align", "-i", "corpus", "--model", "new", "--update", "--save", "new").Succeeded();
        Assert.Contains("then 500 pairs, then 400 pairs; format version 3", _scratch.Run("inspect", "new").Output);
        Assert.Equal(Edition.First, Aligner("new").Source.Edition);

        string text = File.ReadAllText(Repository.File("tests/Fixtures/v1/input.txt")) + "le nom de fichier et de dossier\n";
        string[] Prepare(string model) => _scratch.Pipe(text, "prep", "--max-words", "5", "--model", model).Lines;
        Assert.Equal(Prepare(released), Prepare("new"));
    }

    [Theory]
    [InlineData("--update --save new", "Name it with --model")]
    [InlineData("--model old --update", "--update needs --save")]
    [InlineData("--model old --update --save new --method model1", "--method is for training")]
    [InlineData("--model old --save new", "--save is for training")]
    [InlineData("--swap-gold", "no gold is given")]
    public void Flags_that_do_not_go_together_are_refused(string flags, string message) =>
        _scratch.Run(["align", "-i", "more", .. flags.Split(' ')]).Failed(2, message);

    private AlignmentModel Aligner(string name) => ModelBundle.Load(_scratch[name]).Require(AlignerFormat.Part).Model;
}
