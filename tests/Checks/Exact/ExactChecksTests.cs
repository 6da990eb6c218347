using MtPrep.Checks.Findings;

namespace MtPrep.Tests;

/// <summary>All the text is model-written.</summary>
public sealed class ExactChecksTests
{
    [Theory]
    [InlineData("5 mg", "50 mg", "The number is '5' in the source and '50' in the target.")]
    [InlineData("Open %s", "Ouvrir", "The target lacks the placeholder '%s'.")]
    [InlineData("Go", "Allez<br>", "The target adds the tag '<br>'.")]
    [InlineData("%s: %d", "%d : %s", "The placeholders are filled in turn, but '%s %d' has become '%d %s'.")]
    [InlineData("Le chat", "The the cat", "The target has 'The' twice in a row.")]
    [InlineData(
        "https://example.org/a/long/way/down/to/page1",
        "https://example.org/a/long/way/down/to/page2",
        "The address is '…ong/way/down/to/page1' in the source and '…ong/way/down/to/page2' in the target."
    )]
    public void A_message_quotes_what_differs(string source, string target, string message) =>
        Assert.Equal(message, Assert.Single(Found.In(source, target)).Message);

    [Fact]
    public void Any_text_is_judged_and_each_range_lies_in_it()
    {
        string[] pieces =
        [
            .. "0 1 12 000 99999999999999 , . ' / - : % $ { } < > & ; ` \" @ = ½ 万 億 兆 千 十 月 𞥑 \uD800 é a s X".Split(' '),
            .. " | | |the |<b>|</b>|<ph>|</ph>|<a href=|%s|{0}|http://|www.|a@b.c|:ref:`|&lt;| 1/2| pm| miles".Split('|'),
        ];
        var random = new Random(1);
        string Text() => string.Concat(random.GetItems(pieces, random.Next(14)));
        for (int round = 0; round < 20_000; round++)
        {
            (string source, string target) = (Text(), Text());
            Assert.All(Found.In(source, source), finding => Assert.Equal(FindingKind.Untranslated, finding.Kind));
            foreach (Finding finding in Found.In(source, target))
            {
                Assert.InRange(finding.Range.End, finding.Range.Start, (finding.Side == Side.Source ? source : target).Length);
            }
        }
    }
}
