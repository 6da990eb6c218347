using static MtPrep.Tests.MadeDocx;

namespace MtPrep.Tests;

public sealed class DocxReadingTests
{
    private const string Picture =
        "<w:drawing><wp:inline><wp:docPr id='1' name='Picture 1' descr='A cat'/></wp:inline></w:drawing>";

    [Fact]
    public void Runs_that_look_alike_are_joined() =>
        Reads(
            "One whole sentence.",
            R("One wh", "<w:lang w:val='en-GB'/>"),
            "<w:proofErr w:type='spellStart'/><w:r w:rsidR='00AB12CD'><w:lastRenderedPageBreak/><w:t>ole</w:t></w:r>",
            R(" sent", "<w:rFonts w:hint='eastAsia'/><w:bCs/><w:noProof/>"),
            R("ence.", "<w:spacing w:val='-2'/>")
        );

    [Fact]
    public void The_commonest_format_is_the_paragraphs_own() =>
        Reads("Mostly bold, [but] not all.", R("Mostly bold, ", Bold), R("but"), R(" not all.", Bold));

    [Fact]
    public void Formats_nest_where_one_includes_another() =>
        Reads(
            "It is quite plainly [a [big] {cat} too].",
            R("It is quite plainly "), R("a ", Italic), R("big", Bold + Italic), R(" ", Italic), R("cat", Courier),
            R(" too", Italic), R(".")
        );

    [Fact]
    public void A_link_is_one_span_with_a_format_of_its_own()
    {
        Reads("See [this page].", R("See "), Link(R("this ", Bold), R("page", Bold)), R("."));
        Reads("See [this page].", R("See "), Field("HYPERLINK \"x\"", R("this page", Bold)), R("."));
        Reads("See {4.2} or {ls}.", R("See "), Link(R("4.2")), R(" or "), Link(R("ls", Courier)), R("."));
    }

    [Fact]
    public void What_holds_all_the_words_is_not_shown() =>
        Reads("Title", MarkStart(1), Link(R("Title")), MarkEnd(1), Run("<w:tab/>"));

    [Fact]
    public void Ranges_are_spans_where_they_nest()
    {
        Reads("a [b] c", R("a "), MarkStart(1), R("b"), MarkEnd(1), R(" c"));
        Reads("a °b [c° d] e", R("a "), MarkStart(1), R("b "), Link(R("c"), MarkEnd(1), R(" d")), R(" e"));
    }

    [Fact]
    public void Computed_fields_are_kept_and_named()
    {
        var heard = new Heard();
        string simple = $"<w:fldSimple w:instr='DATE'>{R("Monday")}</w:fldSimple>";
        MadeDocx made = Of(R("Page "), Field("PAGE", R("iii")), R(" of"), Field("XE \"of\"", ""), R(" "), simple);
        Assert.Equal(["Page {iii} of° {}"], Shown(made.Open(heard)));
        Assert.Equal(["a.docx: what these fields show is not translated: DATE."], heard.Warnings);
    }

    [Fact]
    public void Contents_and_cross_references_are_translated_but_a_bibliography_is_not()
    {
        string Entry(string text) => Link(R(text), Run("<w:tab/>"), Field("PAGEREF a", R("3")));
        var made = new MadeDocx(
            P(Begin("TOC \\o"), Entry("First")) + P(Entry("Second"), End())
                + P(R("See "), Field("REF a \\h", R("Second")))
                + P(Begin("BIBLIOGRAPHY"), R("Lee, A.")) + P(R("Roy, B.")) + P(R("Wu, C."), End(), R("The end"))
        );
        Assert.Equal(["First|{3}", "Second|{3}", "See [Second]", "The end"], Shown(made.Open()));
    }

    [Fact]
    public void Insertions_are_words_and_deletions_are_not() =>
        Reads(
            "It is °[new] here.",
            R("It is "), $"<w:del w:id='1' {Tracked}>{Run("<w:delText>old</w:delText>")}</w:del>",
            $"<w:ins w:id='2' {Tracked}>{R("ne")}</w:ins><w:ins w:id='3' {Tracked}>{R("w")}</w:ins>", R(" here.")
        );

    [Fact]
    public void Formulas_symbols_and_hidden_text_are_not_words() =>
        Reads(
            "If {} is {J}°/go|on",
            R("If "), "<m:oMath><m:r><m:t>x</m:t></m:r></m:oMath>", R(" is "), R("J", "<w:rFonts w:ascii='Wingdings'/>"),
            R("secret", "<w:vanish/>"), Run("<w:br/><w:t>go</w:t><w:tab/><w:t>on</w:t>")
        );

    [Fact]
    public void Code_is_known_by_its_style_or_its_font()
    {
        const string Styles =
            "<w:style w:styleId='A'><w:name w:val='HTML Code'/></w:style><w:style w:styleId='B'><w:basedOn w:val='A'/></w:style>"
            + $"<w:style w:styleId='C'><w:basedOn w:val='C'/><w:rPr>{Courier}</w:rPr></w:style>";
        string body = P(R("Run"), R(" ls ", "<w:rStyle w:val='B'/>"), R("-l ", Courier), R("now."))
            + P("<w:pPr><w:pStyle w:val='C'/></w:pPr>", R("exit"));
        var heard = new Heard();
        Assert.Equal(["Run {ls -l} now."], Shown(new MadeDocx(body) { Linked = [("styles", "w:styles", Styles)] }.Open(heard)));
        Assert.Contains("left as code", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void A_typewritten_document_is_prose() => Reads("She opens the door.", R("She opens the door.", Courier));

    [Fact]
    public void A_ruby_gives_its_base() =>
        Reads("東京へ", Run($"<w:ruby><w:rt>{R("とうきょう")}</w:rt><w:rubyBase>{R("東京")}</w:rubyBase></w:ruby>"), R("へ"));

    [Fact]
    public void Every_part_that_a_reader_sees_is_read()
    {
        string box = $"<w:pict><v:shape><v:textbox><w:txbxContent>{P(R("Box"))}</w:txbxContent></v:textbox></v:shape></w:pict>";
        string both = $"<mc:AlternateContent><mc:Choice Requires='v'>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>"
            + "</mc:AlternateContent>";
        var made = new MadeDocx(
            P(R("Click "), Run(Picture), R(" now"), Run(both)) + $"<w:tbl><w:tr><w:tc>{P(R("Cell"))}</w:tc></w:tr></w:tbl>"
        )
        {
            Title = "Title",
            Linked =
            [
                ("header", "w:hdr", P(Run("<w:pict><v:shape><v:textpath string='Draft'/></v:shape></w:pict>"))),
                ("footnotes", "w:footnotes", $"<w:footnote>{P(Run("<w:footnoteRef/>"), R("Note"))}</w:footnote>"),
                ("comments", "w:comments", $"<w:comment>{P(R("Comment"))}</w:comment>"),
                ("numbering", "w:numbering", "<w:lvlText w:val='Part %1'/><w:lvlText w:val='o'/>"),
                (
                    "chart",
                    "c:chartSpace",
                    "<a:p><a:r><a:rPr lang='en' dirty='0'/><a:t>Sal</a:t></a:r><a:r><a:t>es</a:t></a:r></a:p>"
                        + "<c:strCache><c:pt><c:v>May</c:v></c:pt></c:strCache>"
                        + "<c:numCache><c:pt><c:v>1E3</c:v></c:pt></c:numCache>"
                ),
            ],
        };
        string[] texts =
            ["Click {} now", "A cat", "Box", "Box", "Cell", "Note", "Draft", "Comment", "Part {1}", "Sales", "May", "Title"];
        Assert.Equal(texts, Shown(made.Open()));
        Assert.Equal(texts.Select(Upper), Shown(Open(made.Open().WithWords(Upper))));
    }

    [Fact]
    public void The_strict_form_and_any_prefix_are_read()
    {
        byte[] strict = Of(R("Some "), R("words", Bold), R(" here")).ToBytes(xml => xml
            .Replace(Word, "http://purl.oclc.org/ooxml/wordprocessingml/main").Replace("xmlns:w=", "xmlns:x=")
            .Replace("w:", "x:"));
        Assert.Equal(["SOME [WORDS] HERE"], Shown(Open(Open(strict).WithWords(Upper))));
    }

    [Fact]
    public void An_embedded_document_is_named()
    {
        var heard = new Heard();
        (Of(R("Text")) with { Linked = [("aFChunk", "html", "More text")] }).Open(heard);
        Assert.Equal(["a.docx: embedded objects and documents are not translated: 1."], heard.Warnings);
    }

    private static string Upper(string text) => text.ToUpperInvariant();

    private static void Reads(string expected, params string[] runs) => Assert.Equal([expected], Shown(Of(runs).Open()));
}
