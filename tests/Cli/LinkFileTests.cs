namespace MtPrep.Tests;

public sealed class LinkFileTests : IDisposable
{
    private const string Corpus = "le chat noir ||| the black cat\nun chien ||| a dog\nil dort ||| he is asleep\n";

    private const string LinksOnly = """
        corpus: {input: corpus.txt}
        alignment: {links: given}
        word_sense: {enabled: false}
        reordering: {enabled: false}
        segmentation: {enabled: false}
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("intersect", "0-0")]
    [InlineData("union", "0-0 0-3 2-1")]
    [InlineData("grow-diag", "0-0")]
    [InlineData("grow-diag-final", "0-0 0-3 2-1")]
    [InlineData("grow-diag-final-and", "0-0 2-1")]
    public void Each_symmetrisation_follows_its_rule(string method, string expected)
    {
        _scratch.Write("forward", "0-3 0-0\n\n");
        _scratch.Write("reverse", "0-0 2-1\n\n");
        Assert.Equal([expected, ""], _scratch.Run("symmetrize", "forward", "reverse", "--method", method).Lines);
    }

    [DataTheory]
    [InlineData("intersect")]
    [InlineData("union")]
    [InlineData("grow-diag")]
    [InlineData("grow-diag-final")]
    [InlineData("grow-diag-final-and")]
    public void Symmetrisation_matches_atools(string method)
    {
        string forward = Repository.Data("symmetrize/forward");
        string reverse = Repository.Data("symmetrize/reverse");
        string expected = File.ReadAllText(Repository.Data($"symmetrize/{method}"));
        Assert.Equal(expected, _scratch.Run("symmetrize", forward, reverse, "--method", method).Output);
    }

    [Theory]
    [InlineData("0-0 1-2 2p1\n0-0 1?1\n\n", false)]
    [InlineData("1-1 2-3 3p2\n1-1 2p2\n", true)]
    [InlineData("0001 1 1 S\n0001 2 3 S\n0001 3 2 P\n0001 0 2 S\n0002 1 1\n0002 2 2 P 0.5\n", false)]
    [InlineData("101 1 1 S\n101 2 3 S\n101 3 2 P\n\n104 1 1 S\n104 2 2 P\n", false)]
    public void Every_gold_format_gives_the_same_scores(string gold, bool isGuessed)
    {
        _scratch.Write("gold", gold);
        _scratch.Write("links", "0-0 2-1 2-2\n0-0\n5-5\n");
        Outcome outcome = _scratch.Run("evaluate", "--gold", "gold", "--links", "links");
        Assert.Equal(["pairs 2", "precision 75.00", "recall 66.67", "AER 28.57"], outcome.Lines);
        Assert.Equal(isGuessed, outcome.Errors.Contains("index base"));
    }

    [DataFact]
    public void The_NAACL_trial_gold_is_the_development_gold_with_its_sides_swapped()
    {
        string trial = Repository.Data("formats/trial.wa");
        string[] command = ["evaluate", "--gold", trial, "--links", Repository.Data("hansards/dev.gold")];
        Assert.Contains("Add --swap-gold", _scratch.Run(command).Errors);

        Outcome swapped = _scratch.Run([.. command, "--swap-gold"]);
        Assert.Equal(["pairs 37", "precision 100.00", "recall 100.00", "AER 0.00"], swapped.Lines);
    }

    [Theory]
    [InlineData("2-1 0-0 1-2\n\n0-0 1-2\n")]
    [InlineData(
        """
            # Sentence pair (3) source length 2 target length 3 alignment score : 1e-3
            he is asleep
            NULL ({ 2 }) il ({ 1 }) dort ({ 3 })
            # Sentence pair (1) source length 3 target length 3 alignment score : 1e-4
            le chat noir
            NULL ({ }) the ({ 1 }) black ({ 3 }) cat ({ 2 })
            # Sentence pair (3) source length 2 target length 3 alignment score : 1e-3
            he is asleep
            NULL ({ }) il ({ 1 2 3 }) dort ({ })
            """
    )]
    public void A_run_takes_ready_made_links(string given)
    {
        RunWith(given).Succeeded();
        Assert.Equal("0-0 1-2 2-1\n\n0-0 1-2\n", _scratch.Read("o/links.txt"));
    }

    [Theory]
    [InlineData("0-0\n2-0\n\n", "given:2: link 2-0 is out of range")]
    [InlineData("0-0\n0:0\n\n", "given:2: '0:0' is not a link")]
    [InlineData("0-0\n0-0\n", "given:2: the links end here")]
    [InlineData("\n\n\n0-0\n", "given:4: links for pair 4")]
    [InlineData("# Sentence pair (2)\na dog\nNULL ({ }) un ({ 1 }) chien ({ 3 })\n", "given:3: link 1-2 is out of range")]
    [InlineData("# Sentence pair (2)\na dog\nNULL ({ }) un ({ 1\n", "given:3: expected '({ positions })' after 'un'")]
    public void Links_that_do_not_fit_are_refused_with_their_line(string given, string message) =>
        RunWith(given).Failed(1, message);

    [Theory]
    [InlineData("0-0 1-1\n0-0\n", "0-0 1-0 2-1")]
    [InlineData("# Sentence pair (1)\n10,000 euros\nNULL ({ }) 10\u00A0000 ({ 1 }) euros ({ 2 })\n", "0-0 1-0 2-1")]
    [InlineData("0-0 2-1\n0-0\n", "0-0 2-1")]
    public void Imported_links_do_not_shift_after_a_no_break_space(string given, string links)
    {
        RunWith(given, "10\u00A0000 euros ||| 10,000 euros\nchat ||| cat\n").Succeeded();
        Assert.Equal(links, _scratch.Read("o/links.txt").Split('\n')[0]);
    }

    private Outcome RunWith(string links, string corpus = Corpus)
    {
        _scratch.Write("corpus.txt", corpus);
        _scratch.Write("given", links);
        return _scratch.Run("run", _scratch.Write("c.yaml", LinksOnly), "--out", "o");
    }
}
