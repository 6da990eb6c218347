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
}
