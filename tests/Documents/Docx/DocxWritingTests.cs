using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx;
using static MtPrep.Tests.MadeDocx;

namespace MtPrep.Tests;

public sealed class DocxWritingTests
{
    private static readonly XNamespace W = Word;

    [Fact]
    public void What_is_not_changed_stays_as_it_was()
    {
        byte[] source = new MadeDocx(P(R("Sa"), "<w:proofErr/>", R("me")) + P(R("Old"))) { Title = "Same" }.ToBytes();
        DocxDocument document = Open(source);
        Assert.Equal(source, document.WithWords(text => text));

        byte[] written = document.WithWords(text => text.Replace("Old", "New"));
        Assert.Equal(written, document.WithWords(text => text.Replace("Old", "New")));
        Assert.Equal(PartOf(source).Descendants(W + "p").First(), PartOf(written).Descendants(W + "p").First(), XNode.DeepEquals);
        Assert.Equal([Main], Packing.Unzip(written).Zip(Packing.Unzip(source))
            .Where(parts => !parts.First.Content.SequenceEqual(parts.Second.Content)).Select(parts => parts.First.Name));
    }

    [Fact]
    public void Words_take_the_format_of_the_span_that_they_are_in()
    {
        byte[] written = Of(R("A very ", Italic), R("red", Bold), R(" car", Italic)).Open()
            .With(old => [Inline.Words("Un coche "), old[1], Inline.Words("<rojo>\uFFFF"), old[3], Inline.Words(".")]);
        Assert.Equal(["i:Un coche ", "b:<rojo>", "i:."], Runs(written));
    }

    [Fact]
    public void The_end_of_a_range_never_comes_before_its_start()
    {
        DocxDocument document = Of(R("a "), MarkStart(1), R("b "), Link(R("c"), MarkEnd(1), R(" d")), R(" e")).Open();
        XElement written = PartOf(document.With(old => [.. old[3..], .. old[..3]]));
        Assert.True(written.Descendants(W + "bookmarkStart").Single().IsBefore(written.Descendants(W + "bookmarkEnd").Single()));
    }

    [Fact]
    public void A_footnote_does_not_stray_into_a_cross_reference()
    {
        DocxDocument document =
            Of(Field("REF a", R("Costs")), R(" is"), Run("<w:footnoteReference w:id='1'/>"), R(" next")).Open();
        byte[] written = document.With(old => [old[0], old[4], .. old[1..4], old[5]]);
        Assert.Equal(["[Costs]° is next"], Shown(Open(written)));
    }

    [Fact]
    public void A_drop_cap_is_the_first_letter_of_the_translation()
    {
        DocxDocument document =
            new MadeDocx(P("<w:pPr><w:framePr w:dropCap='drop'/></w:pPr>", R("W", Bold)) + P(R("hy not?"))).Open();
        Assert.Equal(["Why not?"], Shown(document));
        Assert.Equal(["b:¿P", ":or qué no?"], Runs(document.WithWords(_ => "¿Por qué no?")));
    }

    [Fact]
    public void A_translated_control_is_no_longer_filled_from_the_source_data()
    {
        string Bound(string path, string text) => Control($"<w:dataBinding w:xpath='{path}'/>", P(R(text)));
        var made = new MadeDocx(Bound("/a", "old") + Bound("/b", "same") + Bound("/ns1:coreProperties[1]/ns0:title[1]", "old"));
        XElement written = PartOf(made.Open().WithWords(text => text.Replace("old", "new")));
        Assert.Equal([false, true, true], written.Descendants(W + "sdtPr").Select(settings => settings.HasElements));
    }

    [Theory]
    [InlineData("pt-BR", "val")]
    [InlineData("ja", "eastAsia")]
    [InlineData("he", "bidi")]
    public void The_target_language_is_the_proofing_language(string tag, string setting)
    {
        const string English = "<w:lang w:val='en-US'/>";
        MadeDocx made = Of(R("One ", English), R("two", Bold)) with { Linked = [("styles", "w:styles", English)] };
        byte[] written = made.Open(language: tag).WithWords(text => text + "s");
        IEnumerable<XElement> marks = PartOf(written).Descendants(W + "lang").Concat(PartOf(written, "styles.xml").Elements());
        Assert.Equal([tag, tag, tag], marks.Select(mark => mark.Attribute(W + setting)?.Value));
        Assert.EndsWith(tag, PartOf(written, "about.xml").Value);
    }

    [Fact]
    public void A_paragraph_takes_the_direction_of_its_translation()
    {
        byte[] hebrew = Of(R("Hello", Bold)).Open().WithWords(_ => "שלום");
        Assert.Equal(["b bCs rtl:שלום"], Runs(hebrew));
        Assert.False(PartOf(hebrew).Descendants(W + "bidi").Single().HasAttributes);
        Assert.Equal(
            "0", PartOf(Open(hebrew).WithWords(_ => "Hello")).Descendants(W + "bidi").Single().Attribute(W + "val")?.Value
        );
    }

    [Fact]
    public void Words_do_not_become_a_number_in_a_list_label()
    {
        MadeDocx made = Of() with { Linked = [("numbering", "w:numbering", "<w:lvlText w:val='Part %1'/>")] };
        Assert.Equal(["Teil ％2 {1}"], Shown(Open(made.Open().WithWords(_ => "Teil %2 "))));
    }

    private static IEnumerable<string> Runs(byte[] docx) =>
        from run in PartOf(docx).Descendants(W + "r")
        select $"{string.Join(' ', run.Elements(W + "rPr").Elements().Select(mark => mark.Name.LocalName))}:{run.Value}";
}
