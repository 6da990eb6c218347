using System.Xml.Linq;
using MtPrep.Text.Markup;

namespace MtPrep.Tests;

public sealed class MarkupTests
{
    private const string Translation = "The interest rate increased in June.";

    private readonly MtPrepModel _model = MtPrepModel.Load(SampleRun.Model);

    [Theory]
    [InlineData("Le <b>taux</b> d'<i>intérêt</i> a augmenté en juin.", "The <i>interest</i> <b>rate</b> increased in June.")]
    [InlineData("<p>Le taux d'intérêt a augmenté<br> en juin.</p>", "<p>The interest rate increased<br> in June.</p>")]
    [InlineData("Le <A id='>'>taux</a> d'intérêt a augmenté en juin.", "The interest <A id='>'>rate</a> increased in June.")]
    [InlineData("Le taux d'<u>int&eacute;r&#234;t</u> a augmenté en juin.", "The <u>interest</u> rate increased in June.")]
    [InlineData("Le taux d'intérêt a augmenté en <ph>&lt;b></ph>juin.", "The interest rate increased in <ph>&lt;b></ph>June.")]
    [InlineData("Le <pc id='1'>taux</pc> d'intérêt a augmenté en juin.", "The interest <pc id='1'>rate</pc> increased in June.")]
    [InlineData("Le taux d'intérêt a augmenté en juin.<!-- <b> -->", "The interest rate increased in June.<!-- <b> -->")]
    [InlineData(
        "Le <sc id='1'/>taux<ec startRef='1'/> d'intérêt a augmenté en juin.",
        "The interest <sc id='1'/>rate<ec startRef='1'/> increased in June."
    )]
    public void Tags_go_with_their_words(string source, string expected) =>
        Assert.Equal(expected, _model.TransferTags(source, Translation).Text);

    [Fact]
    public void Ranges_that_overlap_keep_their_order()
    {
        const string Source = "Le <bx id='1'/>taux <bx id='2'/>d'<ex id='1'/>intérêt<ex id='2'/> a augmenté en juin.";
        IEnumerable<string> tags = _model.TransferTags(Source, Translation).Tags.Select(tag => tag.Tag);
        Assert.Equal(["<bx id='1'/>", "<bx id='2'/>", "<ex id='1'/>", "<ex id='2'/>"], tags);
    }

    [Theory]
    [InlineData("Le <0>taux</0> d'<1>intérêt</1>", "The <1>interest</1> <0>rate</0>")]
    [InlineData("Le <b>taux</b> d'<élément>intérêt</élément>", "The <élément>interest</élément> <b>rate</b>")]
    [InlineData("Le taux d'<![if !lists]>intérêt<![endif]>", "The <![if !lists]>interest<![endif]> rate")]
    public void Tags_of_any_name_are_carried(string source, string expected) => AssertCarried(source, expected);

    [Theory]
    [InlineData("<bx equiv-text='&lt;b>' id='1'/>", "<ex id='1'/>")]
    [InlineData("<x id='START_TAG_SPAN_1'/>", "<x id='CLOSE_TAG_SPAN'/>")]
    [InlineData("<xlf:bpt id='1'>&lt;b&gt;</xlf:bpt>", "<xlf:ept id='1'>&lt;/b&gt;</xlf:ept>")]
    public void Two_markers_make_a_span_and_keep_their_content(string beginning, string end) =>
        AssertCarried($"Le {beginning}taux{end} d'intérêt", $"The interest {beginning}rate{end}");

    [Theory]
    [InlineData("<ph id='1' canReorder='firstNo'/>taux d'<ph id='2' canReorder='no'/>intérêt")]
    [InlineData("<pc id='1' canReorder='firstNo'>taux</pc> d'<pc id='2' canReorder='no'>intérêt</pc>")]
    [InlineData("taux<ec id='1' isolated='yes'/> d'<sc id='2' isolated='yes'/>intérêt")]
    [InlineData("taux<it pos='end' x='1'>&lt;/i&gt;</it> d'<it pos='begin' x='2'>&lt;i&gt;</it>intérêt")]
    [InlineData("<b><ex id='1'/>taux</b> d'<i><bx id='2'/>intérêt</i>")]
    [InlineData("<dl><dt>taux</dt><dd>d'intérêt</dd></dl>")]
    public void Codes_keep_their_order_where_they_must(string phrase)
    {
        string source = $"Le {phrase} a augmenté en juin.";
        Assert.Equal(
            MarkedText.Parse(source).Tags.Select(tag => tag.Written),
            _model.TransferTags(source, Translation).Tags.Select(tag => tag.Tag)
        );
    }

    [Theory]
    [InlineData("Le <a href=https://example.org/>taux</a> d'intérêt", "The interest <a href=https://example.org/>rate</a>")]
    [InlineData("Le <ruby>taux<rt>to</rt></ruby> d'intérêt", "The interest <ruby>rate<rt>to</rt></ruby>")]
    [InlineData("Le <ruby>taux<rp>(<rt>to<rp>)</ruby> d'intérêt", "The interest <ruby>rate<rp>(<rt>to<rp>)</ruby>")]
    [InlineData("<table><tr><td>Le taux d'intérêt</tbody></table>", "<table><tr><td>The interest rate</tbody></table>")]
    [InlineData("<p>Le taux d'intérêt<p>", "<p>The interest rate<p>")]
    [InlineData("<script>f('<script>')</script>Le taux d'intérêt", "<script>f('<script>')</script>The interest rate")]
    public void Valid_HTML_is_carried_unchanged(string source, string expected) => AssertCarried(source, expected);

    [Fact]
    public void No_text_falls_between_a_list_and_an_item_that_has_no_end_tag() =>
        Assert.Equal(
            "<ul><li>The interest rate<li> increased in June.</ul>",
            _model.TransferTags("<ul><li>Le taux d'intérêt<li> a augmenté en juin.</ul>", Translation).Text
        );

    [Theory]
    [InlineData("&check;", "&check;")]
    [InlineData("&product;", "&product;")]
    [InlineData("&unknown;", "&amp;unknown;")]
    [InlineData("<%= a && b %>", "<%= a && b %>")]
    [InlineData("<%= c %>", "&lt;%= c %&gt;")]
    public void Only_a_reference_of_HTML_or_a_code_of_the_source_is_left_unescaped(string copied, string expected) =>
        Assert.Equal($"<b>The {expected}</b>", _model.TransferTags("<b>&product; <%= a && b %></b>", $"The {copied}").Text);

    [Theory]
    [InlineData("<r><t>Mon frère a acheté une </t></r><r><b/><t>voiture</t></r><r><t> rouge hier.</t></r>", "")]
    [InlineData("<r><t>Mon frère </t></r><r><t>a acheté une voiture</t></r>.", ".")]
    public void Where_elements_hold_every_source_word_they_hold_every_target_word(string source, string outside)
    {
        const string Target = "Yesterday my brother bought a red car.";
        var line = XElement.Parse($"<p>{_model.TransferTags(source, Target).Text}</p>", LoadOptions.PreserveWhitespace);
        Assert.Equal(Target, string.Concat(line.Descendants("t").Select(text => text.Value)) + outside);
        Assert.All(line.Elements(), run => Assert.Equal("t", run.Elements().Last().Name));
    }

    [Fact]
    public void Each_branch_of_a_choice_gets_the_tags_of_the_branch_that_it_translates() =>
        Assert.Equal(
            "<i>{n, plural, one {the <b>rate</b>} few {the <u>rates</u>} other {the <u>rates</u>}}</i> increased",
            _model.TransferTags(
                "<i>{n, plural, one {le <b>taux</b>} other {les <u>taux</u>}}</i> a augmenté",
                "{n, plural, one {the rate} few {the rates} other {the rates}} increased"
            ).Text
        );

    [Theory]
    [InlineData("Bonjour <b>{name}</b>, vous avez %d messages.", "Hello, you have messages.", "{name}¦%d")]
    [InlineData("%s et %s, {0} et {0}, {{ a }}", "%s and {0}, {{a}}", "%s")]
    [InlineData("%s sur %d, %s", "%2$d of %1$s", "%s")]
    [InlineData("{n, plural, one {<b>un</b>} other {#}}", "one", "<b>¦</b>¦{n, plural, one {¦#")]
    [InlineData("{n, plural, one {un %s} other {# %s}}", "{n, plural, other {# %s}}", "")]
    [InlineData("50 % sur https://example.org/%c3%a9", "50% on https://example.org/e", "")]
    public void Codes_that_the_translation_lacks_are_named(string source, string translation, string lost) =>
        Assert.Equal(lost, string.Join('¦', _model.TransferTags(source, translation).LostCodes));

    [Fact]
    public void The_translation_stays_text() =>
        Assert.Equal("<b>R&amp;D &amp; &lt;script&gt;</b>", _model.TransferTags("<b>R-D</b>", "R&D &amp; <script>").Text);

    [Fact]
    public void A_tag_on_an_unknown_word_is_flagged_and_less_certain()
    {
        PlacedTag known = _model.TransferTags("Le <b>taux</b> a augmenté.", "The rate increased.").Tags[0];
        PlacedTag unknown = _model.TransferTags("Le <b>zorglub</b> a augmenté.", "The wibble increased.").Tags[0];
        Assert.Equal((4, false), (known.Offset, known.IsGuessed));
        Assert.Equal((4, true), (unknown.Offset, unknown.IsGuessed));
        Assert.True(unknown.Confidence < known.Confidence);
    }

    [Fact]
    public void A_pair_too_long_to_align_gets_its_tags_in_proportion()
    {
        string half = string.Concat(Enumerable.Repeat("a ", 600));
        PlacedTag tag = _model.TransferTags($"{half}<x/>{half}", half).Tags.Single();
        Assert.Equal((half.Length / 2, true), (tag.Offset, tag.IsGuessed));
    }

    [Theory]
    [InlineData("<b>taux", "'<b>' is never closed")]
    [InlineData("taux</b>", "'</b>' closes nothing")]
    [InlineData("<b><i>taux</b></i>", "'</b>' comes while '<i>' is open")]
    [InlineData("le <a href='x' taux", "has no '>'")]
    [InlineData("le <!-- taux", "has no '-->'")]
    [InlineData("<ph>taux", "Add </ph>")]
    [InlineData("<![CDATA[taux]]>", "CDATA")]
    [InlineData("le <élément>taux", "is never closed")]
    [InlineData("le <0>taux", "'<0>taux' is never closed")]
    public void Broken_markup_is_named(string source, string problem) =>
        Assert.Contains(problem, Assert.Throws<InputException>(() => _model.TransferTags(source, Translation)).Message);

    [Fact]
    public void Spans_may_overlap_and_must_lie_in_the_source()
    {
        const string Source = "Le taux d'intérêt a augmenté en juin.";
        IReadOnlyList<PlacedSpan> spans = _model.TransferSpans(Source, Translation, [^5..^1, 18..31, 29..36, 3..7]);
        Assert.Equal(["June", "increased in", "in June", "rate"], spans.Select(span => Translation[span.Range]));
        Assert.Throws<ArgumentOutOfRangeException>(() => _model.TransferSpans(Source, Translation, [3..99]));
    }

    [Fact]
    public void A_span_stays_inside_one_that_overlaps_a_third()
    {
        IReadOnlyList<PlacedSpan> spans =
            _model.TransferSpans("Deux députés se sont levés.", "There were two members who rose.", [0..12, 5..27, 13..15]);
        Assert.InRange(spans[2].Range.Start.Value, spans[1].Range.Start.Value, spans[2].Range.End.Value - 1);
        Assert.InRange(spans[2].Range.End.Value, 0, spans[1].Range.End.Value);
    }

    private void AssertCarried(string start, string expected) =>
        Assert.Equal($"{expected} increased in June.", _model.TransferTags($"{start} a augmenté en juin.", Translation).Text);
}
