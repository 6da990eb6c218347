using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Tests;

/// <summary>Which file is taken for which one's translation.</summary>
public sealed class FileMatchingTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Heard _heard = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("en", "fr", "en/a.html=fr/a.html en/sub/a.html=fr/sub/a.html", "en fr")]
    [InlineData("x", "y", "x/a.en.html=y/a.fr.html x/how-to.en.md=y/how-to.fr.md", "en fr")]
    [InlineData("x", "y", "x/a_en.txt=y/a_pt-BR.txt x/b_en.txt=y/b_pt-BR.txt", "en pt-BR")]
    [InlineData("x", "y", "x/en-ab.srt=y/de-ab.srt x/en-ac.srt=y/de-ac.srt", "en de")]
    [InlineData("x", "y", "x/go-en.md=y/go-pt-br.md x/how-to-en.md=y/how-to-pt-br.md", "en pt-BR")]
    [InlineData("x", "y", "x/a.docx=y/a.zh_TW.html x/b.docx=y/b.zh_TW.html", " zh-TW")]
    [InlineData("x", "y", "x/what-is-it.html=y/what-is-it.html", " ")]
    [InlineData("docs", "docs/fr", "docs/a.md=docs/fr/a.md docs/b.md=docs/fr/b.md", " fr")]
    [InlineData("*.en.html", "*.ja.html", "a-b.en.html=a-b.ja.html a.en.html=a.ja.html", "en ja")]
    [InlineData("*/eng/*.srt", "*/ger/*.srt", "a/eng/1.srt=a/ger/7.srt b/eng/2.srt=b/ger/9.srt", "en de")]
    [InlineData("what-is-it.html", "quoi.html", "what-is-it.html=quoi.html", " ")]
    public void Names_pair_whatever_language_they_hold(string source, string target, string pairs, string languages)
    {
        Write(pairs.Split(' ', '='));
        FilePairs found = Find(source, target);
        Assert.Equal(pairs, Spell(found));
        Assert.Equal(languages, $"{found.SourceLanguage} {found.TargetLanguage}");
        Assert.Empty(_heard.Warnings);
    }

    [Theory]
    [InlineData("en", "fr", "d/a.en.html=d/a.fr.html d/index.en.html=d/index.fr.html", "d/b.fr.html d/index.html")]
    [InlineData("en", "pt", "d/a.en.html=d/a.pt.html", "d/a.pt-BR.html d/b.fr.html d/index.en.html d/index.html")]
    [InlineData("pt-BR", "pt", "d/a.pt-BR.html=d/a.pt.html", "d/b.fr.html d/index.en.html d/index.fr.html d/index.html")]
    public void Languages_pick_the_files_of_one_folder_and_the_rest_are_named(string from, string into, string pairs, string rest)
    {
        Write("d/a.en.html", "d/a.fr.html", "d/a.pt.html", "d/a.pt-BR.html", "d/b.fr.html", "d/s.css");
        Write("d/index.html", "d/index.en.html", "d/index.fr.html");
        Assert.Equal(pairs, Spell(Find("d", "d", from, into)));
        Assert.All(
            rest.Split(' '), file => Assert.Contains($"{_scratch[file]}: has no partner, and is left out.", _heard.Warnings)
        );
        Assert.DoesNotContain(_heard.Warnings, warning => warning.Contains("s.css") || warning.Contains("a.fr.html"));
    }

    [Fact]
    public void A_missing_file_shifts_no_other_in_a_glob_or_in_unequal_lists()
    {
        Write("a.en.txt", "b.en.txt", "b.fr.txt", "c.fr.txt");
        Assert.Equal("b.en.txt=b.fr.txt", Spell(Find("*.en.txt", "*.fr.txt")));
        Assert.Equal(2, _heard.Warnings.Count);
        Assert.Equal("b.en.txt=b.fr.txt", Spell(Find("a.en.txt b.en.txt", "b.fr.txt")));
        Assert.Equal("a.en.txt=b.fr.txt b.en.txt=c.fr.txt", Spell(Find("a.en.txt b.en.txt", "b.fr.txt c.fr.txt")));
    }

    [Fact]
    public void What_cannot_be_matched_gets_a_remedy()
    {
        Write("x/a.en.txt", "x/a.fr.txt", "y/b.txt");
        Assert.Contains("`source_language`", Assert.Throws<InputException>(() => Find("x", "x")).Message);
        Assert.Contains("no document has a namesake", Assert.Throws<InputException>(() => Find("x", "y")).Message);
    }

    private void Write(params string[] files)
    {
        foreach (string file in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_scratch[file])!);
            _scratch.Write(file, "Text.");
        }
    }

    private FilePairs Find(string source, string target, string? from = null, string? into = null)
    {
        SidePaths Side(string paths, string? language) => new([.. paths.Split(' ').Select(path => _scratch[path])], language);
        return FilePairs.Find(Side(source, from), Side(target, into), new PairingOptions(), _heard);
    }

    private string Spell(FilePairs found)
    {
        string Short(string path) => Path.GetRelativePath(_scratch.Folder, path).Replace('\\', '/');
        return string.Join(' ', found.All.Select(pair => $"{Short(pair.Source)}={Short(pair.Target)}"));
    }
}
