using MtPrep.Corpora.Input;

namespace MtPrep.Tests;

public sealed class GlobTests : IDisposable
{
    private static readonly string[] Files =
    [
        "a.fr", "ab.fr", "B.fr", "c.FR", ".hidden.fr", "plain", "[a].txt", "a.txt", "{a,b}.txt",
        "d1/x.fr", "d1/deep/x.fr", "d2/x.fr", "d2/y.fr", "d2-old/x.fr", ".cache/x.fr", "folder.fr/z",
    ];

    private readonly Scratch _scratch = new();

    public GlobTests()
    {
        foreach (string file in Files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_scratch[file])!);
            _scratch.Write(file, "no separator\n");
        }
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("?.txt", "a.txt")]
    [InlineData("a?.fr", "ab.fr")]
    [InlineData("d?/*.fr", "d1/x.fr d2/x.fr d2/y.fr")]
    [InlineData("*/x.fr", "d1/x.fr d2/x.fr d2-old/x.fr")] // folder by folder, although '-' sorts before '/'
    [InlineData("*/*/?.fr", "d1/deep/x.fr")]
    [InlineData("**/x.fr", "d1/x.fr d2/x.fr d2-old/x.fr")] // two stars are no more than one
    [InlineData("[a].*", "[a].txt")]
    [InlineData("{a,b}.*", "{a,b}.txt")]
    public void A_star_or_question_mark_matches_within_any_one_segment(string pattern, string files) =>
        AssertMatches(pattern, files);

    [LinuxFact]
    public void Matches_are_in_ordinal_order_without_folders_hidden_files_or_other_cases() =>
        AssertMatches("*.fr", "B.fr a.fr ab.fr");

    [Fact]
    public void Patterns_keep_their_order_and_their_repeats() =>
        Assert.Equal(
            [_scratch["ab.fr"], _scratch["a.fr"], _scratch["ab.fr"]],
            InputFile.Expand([_scratch["ab.*"], _scratch["a*.fr"]]));

    [LinuxFact]
    public void A_path_that_exists_is_taken_as_it_is()
    {
        _scratch.Write("a*.fr", "");
        AssertMatches("a*.fr", "a*.fr");
        AssertMatches(".hidden.fr", ".hidden.fr");
    }

    [LinuxFact]
    public void The_folders_before_a_wildcard_keep_their_spelling()
    {
        AssertMatches("d1/../a?.fr", "d1/../ab.fr");
        AssertMatches("d?/../a?.fr", "d?/../ab.fr"); // the runtime cancels the two segments without looking
        AssertMatches(".cache/*.fr", ".cache/x.fr");
    }

    [LinuxFact]
    public void Symbolic_links_are_followed_and_keep_their_names()
    {
        Directory.CreateSymbolicLink(_scratch["link"], _scratch["d2"]);
        File.CreateSymbolicLink(_scratch["link.fr"], _scratch["a.fr"]);
        AssertMatches("l*/?.fr", "link/x.fr link/y.fr");
        AssertMatches("l*", "link.fr");
    }

    [LinuxFact]
    public void A_pattern_that_matches_nothing_is_a_missing_file()
    {
        string[] patterns = ["*.de", "missing/*.fr", ".h*", "p*.*", "[ab].f?"];
        Assert.All(patterns, pattern =>
        {
            InputException error = Assert.Throws<InputException>(() => InputFile.Expand([_scratch[pattern]]));
            Assert.StartsWith($"{_scratch[pattern]}: no such file", error.Message);
        });
    }

    [LinuxFact]
    public void Messages_spell_a_relative_match_from_the_current_folder()
    {
        _scratch.Run("align", "-i", "a?.fr").Failed(1, "./ab.fr:1:");
        _scratch.Run("align", "-i", "*/y.fr").Failed(1, "./d2/y.fr:1:");
    }

    [LinuxFact]
    public void Rejects_spell_a_match_from_the_folder_of_the_configuration()
    {
        _scratch.Write("d1/pairs.txt", "alone |||\n" + File.ReadAllText(Repository.Sample));
        string config = _scratch.Write("c.yaml", "corpus: {input: 'd?/p*.txt'}\ncleaning: {empty: true}");
        _scratch.Run("run", config, "--out", "out").Succeeded();
        Assert.StartsWith($"{_scratch["d1/pairs.txt"]}\t1\tempty", _scratch.Read("out/rejects.tsv"));
    }

    private void AssertMatches(string pattern, string files) =>
        Assert.Equal(
            files.Split(' ').Select(file => _scratch[file.Replace('/', Path.DirectorySeparatorChar)]),
            InputFile.Expand([_scratch[pattern]]));
}
