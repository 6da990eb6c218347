using MtPrep.Corpora.Input;
using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class LexerTests
{
    [Theory]
    [InlineData("<video controls muted>")]
    [InlineData("<a title=\"a > b\" alt='<'>")]
    [InlineData("<!-- a <b> c -->")]
    [InlineData("<?php echo $a ?>")]
    [InlineData("<ph id='1'>a <sub>b <ph>c</ph></sub> {d}</ph>")]
    [InlineData("<style>a > b { c: d }</style>")]
    [InlineData("<1/>")]
    [InlineData("<me@example.org>")]
    [InlineData("%1$-8.2f")]
    [InlineData("%(name)s")]
    [InlineData("%<name>s")]
    [InlineData("{0,-8:N2}")]
    [InlineData("{when:%d %B}")]
    [InlineData("{:<10}")]
    [InlineData("{{{ a }}}")]
    [InlineData("{{ a < b | c: { d } }}")]
    [InlineData("{% if a %}")]
    [InlineData("{ $name }")]
    [InlineData("{n, number, ::currency/EUR}")]
    public void A_code_is_one_token(string code) =>
        Assert.Equal(["a", code, "b"], Sentence.Parse($"a {code} b", TokenRules.Raw).Forms);

    [Theory]
    [InlineData("if a <b and c> d")]
    [InlineData("p <0.05 et n = 20 > 10")]
    [InlineData("『源氏物語』<京都>の本")]
    [InlineData("I <3 you")]
    [InlineData("50 % des {a, b et c}, 20 $ & plus")]
    public void Prose_has_no_codes(string text) => Assert.Empty(MarkedText.Parse(text).Codes);

    [Fact]
    public void Plain_text_has_the_placeholders_and_characters_but_no_tags()
    {
        var text = MarkedText.Parse("<b>caf&eacute;</b> %s<br>!");
        Assert.Equal("café %s!", text.Plain);
        Assert.Equal([("<b>", 0), ("</b>", 4), ("<br>", 7)], text.Tags.Select(tag => (tag.Written, tag.PlainStart)));
        Assert.Equal(["</b>", "<b>", null], text.Tags.Select(tag => tag.Partner?.Written));
    }

    /// <summary>In quadratic time, any of these would outlast the test's patience many times over.</summary>
    [SlowTheory]
    [InlineData("", "<a ", "")]
    [InlineData("<a", " b=\"<a \"", "")]
    [InlineData("", "<a b='", "")]
    [InlineData("<a ", "= ", "/>")]
    [InlineData("", "<!--", "")]
    [InlineData("", "<ph>", "</ph>")]
    [InlineData("", "<script>", "")]
    [InlineData("", "<p></b>", "")]
    [InlineData("", "{{ ", "<b>}}")]
    [InlineData("", "{% <% ", "")]
    [InlineData("", "{a,select,b{", "")]
    [InlineData("{", "a", "")]
    [InlineData("%", "1", "")]
    [InlineData("", "%1", "")]
    [InlineData("", "&a", "")]
    public async Task The_longest_line_of_unfinished_markup_does_not_hang(string start, string piece, string end)
    {
        string line = start + string.Concat(Enumerable.Repeat(piece, LineReader.MaxLineBytes / piece.Length)) + end;
        MarkedText text = await Mtprep.OnOwnThread(() => MarkedText.Parse(line)).WaitAsync(Mtprep.Patience);
        Assert.Equal(line.Length, text.Plain.Length + text.Tags.Sum(tag => tag.End - tag.Start));
    }
}
