using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace MtPrep.Tests;

/// <summary>Which files <c>translate</c> reads and writes.</summary>
public sealed class TranslateCommandTests : IDisposable
{
    private const string Page = ApertiumFactAttribute.Page;
    private const string Upper = "tr a-z A-Z";

    private readonly Scratch _scratch = new();

    public TranslateCommandTests()
    {
        Directory.CreateDirectory(_scratch["site/part/.git"]);
        _scratch.Write("site/index.html", "<p>Go <a href='part/a.md'>home</a>.</p>");
        _scratch.Write("site/part/a.md", "Go *home*.\n");
        _scratch.Write("site/part/.git/notes.txt", "hidden");
        _scratch.Write("site/logo.gz", "bytes");
        _scratch.Write("site/paper.pdf", "%PDF");
    }

    public void Dispose() => _scratch.Dispose();

    [LinuxTheory]
    [InlineData("out")]
    [InlineData("site/es")]
    public void A_folder_comes_back_with_its_layout_and_its_other_files(string output)
    {
        string[] command = ["translate", "-i", "site", "-o", output, "--command", Upper];
        _scratch.Run(command).Succeeded();
        string said = _scratch.Run(command).Succeeded().Errors;

        Assert.Equal("<p>GO <a href='part/a.md'>HOME</a>.</p>", _scratch.Read($"{output}/index.html"));
        Assert.Equal("GO *HOME*.\n", _scratch.Read($"{output}/part/a.md"));
        Assert.Equal("bytes", _scratch.Read($"{output}/logo.gz"));
        Assert.Equal(4, Directory.GetFiles(_scratch[output], "*", SearchOption.AllDirectories).Length);
        Assert.Contains("paper.pdf: is copied, as its format is not supported", said);
        Assert.Contains("Translated 2 of 2 sentences. The engine got 1 different ones. Other files copied: 2.", said);
    }

    [Theory]
    [InlineData(2, "would replace the input", "-i", "site", "-o", "site/part/..")]
    [InlineData(2, "must name a folder", "-i", "site")]
    [InlineData(2, "must name a folder", "-i", "site/index.html", "site/part/a.md", "-o", "site/logo.gz")]
    [InlineData(2, "is named for two outputs", "-i", "site/index.html", "site/./index.html", "-o", "out")]
    [InlineData(2, "keeps its format", "-i", "site/index.html", "-o", "out.docx")]
    [InlineData(1, "save it as docx", "-i", "site/paper.pdf", "-o", "out")]
    [InlineData(1, "no such file", "-i", "missing.html", "-o", "out")]
    public void What_cannot_be_done_is_refused_before_anything_is_written(int exitCode, string message, params string[] flags)
    {
        _scratch.Run(["translate", "--command", "cat", .. flags]).Failed(exitCode, message);
        Assert.Equal([_scratch["site"]], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        using (FileStream large = File.Create(_scratch["large.docx"]))
        {
            large.SetLength(3L << 30);
        }

        _scratch.Run("translate", "-i", "large.docx", "-o", "out.docx", "--command", "cat").Failed(1, "over the limit");
    }

    [Fact]
    public async Task With_no_model_the_links_of_the_document_itself_place_a_mark()
    {
        // The engine moves the last word to the front. A comment holds no phrase, so only the links can show that.
        string[] nouns = ["house", "garden", "window", "table", "river", "mountain"];
        string[] adjectives = ["red", "small", "quiet", "broken"];
        IEnumerable<string> others = from noun in nouns from adjective in adjectives select $"<p>{adjective} {noun} here</p>";
        _scratch.Write("page.html", string.Concat(others) + "<p>red<!--mark--> house by quiet river</p>");
        static string Rotated(string[] words) => MadeEngine.Cipher(string.Join(' ', words[..^1].Reverse().Append(words[^1])));
        var engine = new MadeEngine(text => Rotated(text.Split(' ')));
        await new DocumentTranslator(engine).TranslateAsync(_scratch["page.html"], _scratch["out"]);
        Assert.EndsWith("<p>evire erq<!--mark--> ubhfr ol dhvrg</p>", _scratch.Read("out"));
    }

    [ApertiumFact]
    public void A_page_of_a_real_book_goes_through_a_real_engine()
    {
        _scratch.Run("translate", "-i", Page, "-o", "es.html", "--command", "apertium eng-spa").Succeeded();
        static string[] Found(string path, string selector, Func<IElement, string> describe)
        {
            IEnumerable<IElement> elements = new HtmlParser().ParseDocument(File.ReadAllText(path)).QuerySelectorAll(selector);
            return [.. elements.Select(describe).Order(StringComparer.Ordinal)];
        }

        Assert.Equal(Found(Page, "*", e => e.LocalName), Found(_scratch["es.html"], "*", e => e.LocalName));
        Assert.Equal(Found(Page, "code, pre", e => e.TextContent), Found(_scratch["es.html"], "code, pre", e => e.TextContent));
        Assert.Contains("Prefacio", Found(_scratch["es.html"], "h1", e => e.TextContent.Trim()));
    }
}
