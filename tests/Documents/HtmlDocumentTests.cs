using System.Text;
using System.Xml.Linq;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using MtPrep.Corpora.Input;
using MtPrep.Documents.Html;

namespace MtPrep.Tests;

public sealed class HtmlDocumentTests
{
    public const string Page = """
        <!DOCTYPE html>
        <html lang=en><head><meta charset="utf-8"><title>Tea &amp; toast</title><meta name=description content='All about tea'>
        <style>p > b { color: red }</style><script>if (a<b) write("<p>")</script></head>
        <body><nav><a href="/">Home</a> | <a href="/shop" title=Shop>Shop</a></nav>
        <p>Boil <em>fresh <b>cold</b> water</em><sup><a href="#n">1</a></sup>, run <a href="/b"><code>brew</code></a>,<br>
        and <a href="/t" title="More tea">wait</a> <!-- why --> for <img src=c.png alt="a cup"> {{ user.name }}.
        <table><tr><td>One <i>cup</i><td>Two <span translate=no>Acme</span> pots</table>
        <ul><li><b>Warm <i>the</b> pot</i><li><input type=submit value=Pour></ul>
        """;

    private const string Xhtml = """<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml">""";

    private static readonly string[] HostileWords =
        ["<b>", "</p>", "<!--", "-->", "&amp;", "&", "\"", "'", " ", "<script>", "]]>", "é", "😀", "\uFFFF", "x", "=", "</title>"];

    [Theory]
    [InlineData("<p>One <b>two <i>three</i></b>.<p>Four", "One [two [three]]. ¶ Four")]
    [InlineData("<h1><a id=x></a> <b>All\r\n of it</b> </h1>", "All\n of it")]
    [InlineData("a < b &lt; c&nbsp;&eacute;&#233;&copy d &no; </>e", "a < b < c\u00A0éé© d &no; °e")]
    [InlineData("<title>a <b> c</title><textarea>d <i></textarea>e", "a <b> c ¶ d <i> ¶ e")]
    [InlineData("Run <code>ls <b>-l</b></code> or <a href=x><kbd>F1</kbd></a> now", "Run ‹ls -l› or ‹F1› now")]
    [InlineData("<pre>no</pre>a<script>no <p></script>b<style>no</style><math><mi>x</mi></math>", "a°b°‹x›")]
    [InlineData("<ul><li translate=no>no<li>a<li class='x notranslate'>no<ul><li>no</ul></ul>b", "a ¶ b")]
    [InlineData("<p translate=no>no<p>a<table><tr translate=no><td>no<tr><td>b<td translate=NO>no<td>c", "a ¶ b ¶ c")]
    [InlineData("<div translate=no title=no>no <b translate=yes title=a>b</b> no<img alt=no></div>", "a ¶ b")]
    [InlineData("a <span translate=no>no <i translate=yes>b</i></span> c", "a ‹no b› c ¶ b")]
    [InlineData("Pick <select><option>a<option label=b>c</select> or <img alt=d> now", "Pick ‹› or ‹› now ¶ a ¶ b ¶ c ¶ d")]
    [InlineData("<input value=no placeholder=a><input type=Submit value=b aria-label='c'>", "a ¶ b ¶ c")]
    [InlineData("<meta name=viewport content=no><meta content=a name=description><a href=no title='?b&copy=1'>", "a ¶ ?b&copy=1")]
    [InlineData("a<br>b <svg><path d=x /></svg> c<svg><text>d</text><text>e</text></svg>", "a↵b ‹› c ¶ d ¶ e")]
    [InlineData("True.<sup><a href=#n>[1]</a></sup> The 1<sup>st</sup> one", "True.° The 1[st] one")]
    [InlineData("<b>a <i>b</b> c</i>", "[a [b]][ c]")]
    [InlineData("<p>a <b>b<p>c</b> d<p>A List<String> here", "a ¶ b ¶ c ¶ d ¶ A List° here")]
    [InlineData("<a href=a>Home</a> <a href=b>News</a><button>Go</button>", "Home ¶ News ¶ Go")]
    [InlineData("Share: <a href=a>Mail</a> | <a href=b>Print</a>", "Share: ¶ Mail ¶ Print")]
    [InlineData("<span>Home</span><span>News</span><p><span>Wo</span><span>rd</span>", "Home ¶ News ¶ [Wo][rd]")]
    [InlineData("See <a href=a>this</a>, <a href=b>that</a>.", "See [this], [that].")]
    [InlineData("See <a href=x>http://a.org/?b&c</a> now", "See ‹http://a.org/?b&c› now")]
    [InlineData("Hi <?php echo $a->b ?>! <% if (a<b) { %>c<% } %>", "Hi ‹<?php echo $a->b ?>›! ¶ c")]
    [InlineData("""<img alt="Hi {{ t("x") }}">{% if a > b %}c {{ d }}{% endif %}""", """Hi ‹{{ t("x") }}› ¶ c ‹{{ d }}›""")]
    [InlineData(Xhtml + "<script src='x'/><title/><p>a <![CDATA[<b> &amp;]]> &own; <a id='x'/>c</p>", "a <b> &amp; ‹&own;› °c")]
    public void What_a_reader_sees_is_found(string html, string paragraphs) => Assert.Equal(paragraphs, Open(html).Sketch());

    [Theory]
    [InlineData("<p class=x>\r\n  a\r\n  <B>b</B>\r\n</p>", "<p class=x>\r\n  A\r\n  <B>B</B>\r\n</p>")]
    [InlineData("a <a title=b href=c>d <img alt='e &apos;'></a>", "A <a title=\"B\" href=c>D <img alt='E &#39;'></a>")]
    [InlineData("a &lt;<code>b <i translate=yes title=c>d</i></code>", "A &lt;<code>b <i translate=yes title=\"C\">D</i></code>")]
    [InlineData("<b>a <i>b</b> c</i>", "<b>A <i>B</i></b><i> C</i>")]
    [InlineData("a {{ b > c }} http://d.org/?e&f g", "A {{ b > c }} http://d.org/?e&f G")]
    public void Only_the_words_change(string html, string expected) =>
        Assert.Equal(expected, Encoding.UTF8.GetString(Open(html).WithWords(words => words.ToUpperInvariant())));

    [Fact]
    public void An_unchanged_page_keeps_its_bytes() => Assert.Equal(Encoding.UTF8.GetBytes(Page), Open(Page).WithWords(w => w));

    [Theory]
    [InlineData("<meta charset=koi8-r>да", "koi8-r", "<meta charset=koi8-r>да &#233;&#128512;")]
    [InlineData("<!--<meta charset=koi8-r>--><meta content='text/html; charset=latin1'>ü", "latin1", "ü é&#128512;")]
    [InlineData("<meta charset=latin1>ü", "utf-8", "ü é😀")]
    [InlineData("<html>a", "utf-8", "a &#233;&#128512;")]
    [InlineData("<p>a", "utf-8", "a é😀")]
    public void What_the_encoding_lacks_becomes_a_reference(string html, string name, string ending)
    {
        Encoding encoding = Encodings.Find(name)!;
        var page = new HtmlDocument(Rewriting.File("") with { Bytes = encoding.GetBytes(html) });
        Assert.EndsWith(ending, encoding.GetString(page.WithWords(words => words + " é😀")));
    }

    [Theory]
    [InlineData("<html lang=en xml:lang='en'>", "<html lang=\"es\" xml:lang='es'>")]
    [InlineData("<HTML class=a>", "<HTML lang=\"es\" class=a>")]
    [InlineData("<p lang=en>", "<p lang=en>")]
    public void The_root_gets_the_target_language(string html, string expected) =>
        Assert.Equal(
            expected,
            Encoding.UTF8.GetString(new HtmlDocument(Rewriting.File(html) with { TargetLanguage = "es" }).Write([])));

    [Fact]
    public void No_words_and_no_order_change_the_elements()
    {
        HtmlDocument page = Open(Page);
        var random = new Random(1);
        for (int round = 0; round < 100; round++)
        {
            string written = Encoding.UTF8.GetString(page.With(content => Shuffling.Shuffled(content, random, HostileWords)));
            Assert.Equal(ElementsOf(Page), ElementsOf(written));
        }
    }

    [Fact]
    public void XHTML_stays_well_formed()
    {
        HtmlDocument page =
            Open(Xhtml + "<title>a</title><p title='b'>c <![CDATA[d]]> <b>e<br/></b><img alt=\"f\"/> g</p></html>");
        var random = new Random(1);
        for (int round = 0; round < 100; round++)
        {
            byte[] written = page.With(content => Shuffling.Shuffled(content, random, HostileWords));
            Assert.Equal(6, XDocument.Load(new MemoryStream(written)).Descendants().Count());
        }
    }

    [Theory]
    [InlineData("<div>", 129, "doc:2: is nested more than 128 deep")]
    [InlineData("<b>a", 100_000, "doc:2: is nested more than 128 deep")]
    [InlineData("<p a ", 1001, "doc:2: has a tag with more than 1000 attributes")]
    [InlineData("<p>a", 100_001, "doc:2: has passed the limit of 100,000 sentences")]
    [InlineData("Go away! ", 100_001, "doc:2: has passed the limit of 100,000 sentences")]
    [InlineData("</>", 1_000_000, "doc:2: has passed the limit of a million")]
    public void A_page_past_a_limit_is_refused(string markup, int times, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Open($"\n{Repeat(markup, times)}>")).Message);

    [Theory]
    [InlineData("<p><font size=2>a")]
    [InlineData("<li>a<a name=b>")]
    [InlineData("<dt>a<dd><p>")]
    public void Implied_end_tags_are_no_nesting(string markup) => Assert.Equal(500, Open(Repeat(markup, 500)).Paragraphs.Count);

    [Fact]
    public void A_page_in_an_attribute_is_named()
    {
        var heard = new Heard();
        _ = new HtmlDocument(Rewriting.File("<iframe srcdoc='<p>a'></iframe>") with { Monitor = heard });
        Assert.Equal(["doc:1: the page in a srcdoc attribute is not translated."], heard.Warnings);
    }

    private static HtmlDocument Open(string html) => new(Rewriting.File(html));

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    /// <summary>Each with the names of its attributes, and with its address and code.</summary>
    private static string[] ElementsOf(string html) =>
    [
        .. new HtmlParser().ParseDocument(html).All
            .Select(element => $"{element.LocalName} {string.Join(' ', element.Attributes.Select(each => each.Name))} "
                + $"{element.GetAttribute("href")} {(element.Matches("code, script, style") ? element.Text() : "")}")
            .Order(StringComparer.Ordinal),
    ];
}
