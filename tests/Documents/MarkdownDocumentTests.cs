using System.Text;
using MtPrep.Documents.Content;
using MtPrep.Documents.Markdown;
using YamlDotNet.RepresentationModel;

namespace MtPrep.Tests;

public sealed class MarkdownDocumentTests
{
    public const string Page = """
        ---
        title: Tea
        ---
        # Tea *and* toast {#tea}

        > - [x] Boil **fresh _cold_ water**[^n], run [`brew`](/b "How"),\
        >   and [wait] <b title=a>for</b> ![a *cup*](c.png) $x$ at www.example.org.

        | One ~~cup~~ | `a\|b` |
        |-|-|
        | Two<br>pots | {{ name }} |

        <div>
        More &amp; more <!-- why -->
        </div>

        [wait]: /w 'Long'
        [^n]: Not twice.
        """;

    [Theory]
    [InlineData("# One *two* ##\n\nThree\n=====\n\n    no\n\n```\nno\n```\n\n$$\nno\n$$", "One [two] ¶ Three")]
    [InlineData("> - a **b\r\n>   c** ~~d~~  \r\n>   e\\\r\nf", "a [b\nc] [d]↵e↵f")]
    [InlineData(
        "a \\* &amp; &copy; `no` $x_1$ <http://b.c> www.d.org e@f.org",
        "a * & © ‹no› ‹$x_1$› ‹http://b.c› ‹www.d.org› ‹e@f.org›")]
    [InlineData("5 $ or 6 $, $7 or $8, 设$x$为 :tea:", "5 $ or 6 $, $7 or $8, 设‹$x$›为 ‹:tea:›")]
    [InlineData("| a | `no` b\\|c |\n|-|-|\n| d |", "a ¶ ‹no› b|c ¶ d")]
    [InlineData("- [x] a\n- [ ] b [x]\n\n> [!NOTE]\n> c\n\n## d {#no}", "a ¶ b [x] ¶ c ¶ d")]
    [InlineData("a[^n] b\n\n[^n]: c\n    d", "a° b ¶ c\nd")]
    [InlineData("a [b](no \"c\") ![d *e*](no 'f') [`no`](no)", "a [b] ‹› ‹no› ¶ c ¶ d [e] ¶ f")]
    [InlineData("a [b]\n\n[b]: no (c)\n[//]: # (no)", "a [b] ¶ c")]
    [InlineData("[a](x) | [b](y)", "‖a‖ | ‖b‖")]
    [InlineData("a <b title=c>d</b> <kbd>no</kbd><br><!-- no --> <span translate=no>*no*</span>", "a [d] ‹no›↵° ‹no› ¶ c")]
    [InlineData("> <div title=a>\n> b\n> <i>c</i></div>\n\n<div translate=no>\n\nno\n\n</div>\n\nd", "a ¶ b\n  [c] ¶ d")]
    [InlineData("a [b]({{ site.url }}/no) {{ no_1 | no }}", "a [b] ‹{{ no_1 | no }}›")]
    [InlineData("---\ntitle: a\nlayout: no\nseo: {description: 'b'}\ntags: [title, no]\nsummary: no\n---\nc", "a ¶ b ¶ c")]
    [InlineData("+++\ntitle = \"a\"\nslug = \"no\"\n+++\nb", "a ¶ b")]
    [InlineData("---\na\n---\nb", "a ¶ b")]
    [InlineData("!!! note \"a\"\n    b\n\nc\n: d", "‖ \"a\"‖b ¶ c‖d")]
    public void What_a_reader_sees_is_found(string markdown, string paragraphs) =>
        Assert.Equal(paragraphs, Open(markdown).Sketch());

    [Theory]
    [InlineData("> 1. _a_ b\r\n>    `c`  \r\n>    d", "> 1. _A_ B\r\n>    `c`  \r\n>    D")]
    [InlineData("a [b] [c][] ![d] e\n\n[b]: x 't'\n[c]: y\n[d]: z", "A [B][b] [C][c] ![D][d] E\n\n[b]: x 'T'\n[c]: y\n[d]: z")]
    [InlineData("a [![b](c \"d\")](e) \"http://f.org/g_h\"", "A [![B](c \"D\")](e) \"http://f.org/g_h\"")]
    [InlineData(
        "---\ntitle: &x a # b\ndescription: >\n  c\n  d\ne: f\n---",
        "---\ntitle: &x A # b\ndescription: \"C D\\n\"\ne: f\n---")]
    [InlineData("!!! tip \"a\"\n    b", "!!! tip \"A\"\n    B")]
    [InlineData(":::tip\na\n:::", ":::tip\nA\n:::")]
    public void Only_the_words_change(string markdown, string expected) =>
        Assert.Equal(expected, Encoding.UTF8.GetString(Open(markdown).WithWords(words => words.ToUpperInvariant())));

    [Theory]
    [InlineData("snake_case, 2 * 3 * 4, a < b > c, R&D, C#, [sic], ~5, $5 or $6, a|b, C:\\dir, 1.5 - 2! (Yes.)", null)]
    [InlineData("# a", "\\# a")]
    [InlineData("1. a", "1\\. a")]
    [InlineData("*a* <b> &amp; `c` $d$", "\\*a\\* \\<b> \\&amp; \\`c\\` \\$d\\$")]
    [InlineData("[a](b) [label] www.c.org", "\\[a\\]\\(b) \\[label\\] www\\.c.org")]
    public void Words_are_escaped_only_where_they_would_be_markup(string words, string? expected) =>
        Assert.Equal(
            $"{expected ?? words}\n\n[label]: x",
            Encoding.UTF8.GetString(Open("text\n\n[label]: x").WithWords(_ => words)));

    /// <summary>Each digit stands for the source's code of that rank.</summary>
    [Theory]
    [InlineData("a _b_", "x0y1z", "x*y*z")]
    [InlineData("a *b*", "x0 y 1z", "x *y* z")]
    [InlineData("a *b*", "0x ~1", "*x \\~*")]
    [InlineData("a *b*", "x01 y", "x y")]
    [InlineData("a **b**", "日0「本」1語", "日<strong>「本」</strong>語")]
    [InlineData("*a* *b*", "0x12y3", "*x*_y_")]
    [InlineData("**a *b* c**", "01x23", "**_x_**")]
    [InlineData("a `b` `c`", "x 01", "x `b`&#8288;`c`")]
    [InlineData("a <!-- b -->", "0x", "&#8288;<!-- b -->x")]
    [InlineData("a http://b.org", "見0。", "見<http://b.org>。")]
    [InlineData("a [b](c) <http://d.org>", "x!0y21", "x\\![y](c)<http://d.org>")]
    [InlineData("a [b](c)", "0x]y1z", "[x\\]y](c)z")]
    [InlineData("a <!-- b --> c<br>\nd", "x 0 y1z", "x <!-- b --> y<br>\nz")]
    [InlineData("[a*\\]] b\n\n[a*\\]]: c", "0a*]1y", "[a\\*\\]][a*\\]]y\n\n[a*\\]]: c")]
    [InlineData("a  \nb", "0x", "\\\nx")]
    public void Codes_keep_their_meaning_wherever_they_land(string markdown, string translation, string expected)
    {
        byte[] written = Open(markdown).With(content =>
        {
            Inline[] codes = Array.FindAll(content, inline => !inline.IsWords);
            return translation.Select(sign => char.IsAsciiDigit(sign) ? codes[sign - '0'] : Inline.Words($"{sign}"));
        });
        Assert.Equal(expected, Encoding.UTF8.GetString(written));
    }

    [Fact]
    public void Front_matter_holds_exactly_the_new_words()
    {
        string[] words =
            ["a", " ", ": ", " #", "\"", "'", "\\", "- ", "true", "1", "[", "}", ",", "&", "---", "😀", "\u2028", "%"];
        MarkdownDocument page = Open("---\nimage: 😀\ntitle: a\nseo: {title: b, c: d}\nsummary: |\n  e\n---");
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            string text = string.Concat(random.GetItems(words, random.Next(1, 4)));
            var yaml = new YamlStream();
            yaml.Load(new StreamReader(new MemoryStream(page.WithWords(_ => text))));
            YamlNode root = yaml.Documents[0].RootNode;
            YamlNode[] values = [root["title"], root["seo"]["title"], root["seo"]["c"], root["summary"]];
            Assert.Equal([text, text, "d", text], values.Select(value => value.ToString()));
        }
    }

    [Fact]
    public void Front_matter_gets_the_target_language() =>
        Assert.Equal(
            "---\nlang: \"no\"\n---"u8.ToArray(),
            new MarkdownDocument(Rewriting.File("---\nlang: en\n---") with { TargetLanguage = "no" }).Write([]));

    [Fact]
    public void Broken_front_matter_is_named_and_kept()
    {
        var heard = new Heard();
        Assert.Equal("b", new MarkdownDocument(Rewriting.File("---\ntitle: 'a\n---\nb") with { Monitor = heard }).Sketch());
        Assert.Equal(["doc:2: the front matter is not valid YAML, and is not translated."], heard.Warnings);
    }

    [Theory]
    [InlineData(">", 129, "a", "is nested more than 128 deep")]
    [InlineData("- ", 50_000, "a", "is nested more than 128 deep")]
    [InlineData("![", 129, "a", "is nested more than 128 deep", "](b)")]
    [InlineData("*a ", 200, "b", "is nested more than 128 deep", " c*")]
    [InlineData("[", 50_000, "a", "has a paragraph with 50000 marks")]
    [InlineData("aaaaaaaaaa", 200_000, "a", "has over two million characters")]
    [InlineData("|-", 1000, "|", "has passed the limit of 500,000", "\na")]
    public void A_document_past_a_limit_is_refused(string opening, int times, string middle, string message, string closing = "")
    {
        string markdown = string.Concat([.. Enumerable.Repeat(opening, times), middle, .. Enumerable.Repeat(closing, times)]);
        Assert.Contains(message, Assert.Throws<InputException>(() => Open(markdown)).Message);
    }

    private static MarkdownDocument Open(string markdown) => new(Rewriting.File(markdown));
}
