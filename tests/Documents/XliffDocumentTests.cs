using System.Text;
using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Xliff;

namespace MtPrep.Tests;

public sealed class XliffDocumentTests
{
    public const string Version1 = """
        <?xml version="1.0"?>
        <!DOCTYPE xliff SYSTEM "xliff.dtd">
        <xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
          <file original='a' source-language="en"><body>
            <trans-unit id="1"><source>Beans</source><target state="new">Beans</target></trans-unit>
            <group translate="no">
              <trans-unit id="2"><source>Kale</source></trans-unit>
              <trans-unit id="3" translate="yes">
                <source xml:space="preserve">Sow <g id="1">it</g> &amp; <ph id="2">{a}</ph></source>
                <alt-trans><target/></alt-trans>
              </trans-unit>
            </group>
            <trans-unit id="4" approved='yes'><source>Rest</source><target state='final' /></trans-unit>
            <trans-unit id="5"><source>Dig. Wait.</source>
              <seg-source><mrk mtype="seg" mid="1">Dig.</mrk> <mrk mtype="seg" mid="2">Wait.</mrk></seg-source>
              <target><mrk mtype="seg" mid="1">Cava.</mrk> <mrk mtype="seg" mid="2"/></target>
            </trans-unit>
          </body></file>
        </xliff>
        """;

    public const string Version2 = """
        <x:xliff xmlns:x="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en"><x:file id="f">
          <x:unit id="1">
            <x:segment state="initial"><x:source>Sow <x:sm id="m" translate="no"/>Vicia</x:source></x:segment>
            <x:ignorable><x:source> </x:source></x:ignorable>
            <x:segment><x:source>faba<x:em startRef="m"/> <x:pc id="1">now</x:pc></x:source><x:target/></x:segment>
          </x:unit>
          <x:unit id="2" translate="no"><x:segment><x:source>Kale</x:source></x:segment></x:unit>
        </x:file></x:xliff>
        """;

    private const string Review = "state=\"needs-review-translation\" state-qualifier=\"mt-suggestion\"";

    private const string Codes = """
        a <bpt id="1">&lt;b></bpt>b <g id="2">c <x id="3"/></g><ept id="1">&lt;/b></ept> <bx id="4"/>d <g id="5">e<ex id="4"/></g>
        """;

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void Only_empty_targets_are_filled_and_they_need_review(string newLine) =>
        Assert.Equal(
            Version1
                .Replace("\"en\"", "\"en\" target-language=\"es\"")
                .Replace(
                    "</ph></source>",
                    $"</ph></source>\n        <target xml:space=\"preserve\" {Review}>"
                        + "SOW <g id=\"1\">IT</g> &amp; <ph id=\"2\">{a}</ph></target>")
                .Replace("approved='yes'", "approved=\"no\"")
                .Replace("<target state='final' />", $"<target {Review}>REST</target>")
                .Replace("<target><mrk", $"<target {Review}><mrk")
                .Replace("mid=\"2\"/>", "mid=\"2\">WAIT.</mrk>")
                .ReplaceLineEndings(newLine),
            InCapitals(Version1.ReplaceLineEndings(newLine), "es"));

    [Theory]
    [InlineData("es", "es")]
    [InlineData(null, "und")]
    public void Version_2_gets_a_state_on_each_segment_and_always_a_language(string? given, string declared)
    {
        const string Segment = "<x:segment state=\"translated\" subState=\"mtprep:needs-review\">";
        Assert.Equal(
            Version2
                .Replace("\"en\"", $"\"en\" trgLang=\"{declared}\"")
                .Replace("<x:segment state=\"initial\">", Segment)
                .Replace("<x:segment><x:source>faba", Segment + "<x:source>faba")
                .Replace("Vicia</x:source>", "Vicia</x:source><x:target>SOW <x:sm id=\"m\" translate=\"no\"/>Vicia</x:target>")
                .Replace("<x:target/>", "<x:target>faba<x:em startRef=\"m\"/> <x:pc id=\"1\">NOW</x:pc></x:target>"),
            InCapitals(Version2, given));
    }

    [Fact]
    public void Earlier_translations_keep_their_language()
    {
        var heard = new Heard();
        string french = Version1.Replace("\"en\"", "\"en\" target-language=\"fr\"");
        var document = new XliffDocument(Rewriting.File(french) with { TargetLanguage = "es", Monitor = heard });
        Assert.Contains("target-language=\"fr\"", Encoding.UTF8.GetString(document.WithWords(words => words)));
        Assert.Contains("are in fr", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void An_incomplete_translation_is_not_written()
    {
        XliffDocument document = Read(Version2);
        byte[] written = document.Write([.. document.Paragraphs.Select(its => new TranslatedParagraph(its.Content, false))]);
        Assert.Equal(Version2, Encoding.UTF8.GetString(written));
    }

    [Theory]
    [InlineData(Codes, "a [b [c ‹›]] ‖d [e‖]")]
    [InlineData("Sow <mrk mtype='protected'>Vicia</mrk><x id='1' ctype='lb'/>now<x id='2'/>", "Sow ‹Vicia›↵now°")]
    [InlineData("Sow <x id='START_LINK_1'/>it<x id='CLOSE_LINK'/> on %@", "Sow [it] on ‹%@›")]
    [InlineData("<![CDATA[Sow <b>{{ n }}</b> row.|Sow %n% rows.]]>", "Sow [‹{{ n }}›] row.‖Sow ‹%n%› rows.")]
    [InlineData("{n, plural, one {a row} other {<x id='1'/> rows}}", "‹{…}›‖a row‖ ‖‹› rows‖")]
    [InlineData("&lt;b>Sow <g id='1'>it&lt;/b> now</g>", "[Sow ‖it] now‖")]
    public void Inline_elements_and_escaped_markup_are_codes(string source, string sketch) =>
        Assert.Equal(sketch, Read(Unit(source)).Sketch());

    [Fact]
    public void The_innermost_translate_attribute_decides() =>
        Assert.Equal(
            "‖[sow]‖",
            Read(Version2.Replace("Kale", "Kale: <x:mrk id='a' translate='yes'>sow</x:mrk> it")).Paragraphs[^1].Sketch());

    [Fact]
    public void The_engines_words_become_no_element_and_no_code_is_lost()
    {
        string[] words = ["a", " ", "<", ">", "</target>", "<g id=\"9\">", "&", "&amp;", "]]>", "\uFDD0", "\uFFFF", "0"];
        static string[] Elements(XElement side) => [.. side.Descendants().Select(it => $"{it.Name}{it.FirstAttribute}").Order()];

        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            byte[] written = Read(Unit(Codes)).WithRandomWords(random, words);
            XElement unit = XDocument.Load(new MemoryStream(written)).Descendants("trans-unit").Single();
            Assert.Equal(Elements(unit.Element("source")!), Elements(unit.Element("target")!));
        }
    }

    [Theory]
    [InlineData("ISO-8859-1")]
    [InlineData("US-ASCII")]
    public void A_legacy_encoding_stays_and_gets_character_references(string encoding) =>
        Assert.Contains(
            ">&#x2019;&#x1F331;</target>",
            Encoding.ASCII.GetString(Read($"<?xml version='1.0' encoding='{encoding}'?>{Unit("Sow")}").WithWords(_ => "’🌱")));

    [Theory]
    [InlineData("<!DOCTYPE xliff [<!ENTITY e 'x'>]>\n<xliff>&e;</xliff>", "doc:2: not well-formed XML")]
    [InlineData("\n<tmx/>", "doc:2: the root element is <tmx>")]
    public void Entities_and_other_XML_are_refused(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Deep_nesting_is_refused()
    {
        string deep = Unit(string.Concat(Enumerable.Repeat("<g>", 200)));
        Assert.StartsWith("doc:1: is nested", Assert.Throws<InputException>(() => Read(deep)).Message);
    }

    private static string Unit(string source) =>
        $"<xliff version='1.2'><file><body><trans-unit id='1'><source>{source}</source></trans-unit></body></file></xliff>";

    private static XliffDocument Read(string text) => new(Rewriting.File(text));

    private static string InCapitals(string text, string? language) =>
        Encoding.UTF8.GetString(
            new XliffDocument(Rewriting.File(text) with { TargetLanguage = language })
                .WithWords(words => words.ToUpperInvariant()));
}
