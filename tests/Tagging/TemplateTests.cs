using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class TemplateTests
{
    private static readonly Passage Text = Passage.Of(Sentence.Parse("The cat the dog saw", TokenRules.Spaced)) with
    {
        Tags = ["D", "N", "D", "N", "V"],
    };

    [Theory]
    [InlineData("word(+1)", 1, 1, "word(+1)=the")]
    [InlineData("word(+1)", 1, 0, "word(+1)=cat")]
    [InlineData("word(-3..-1)", 3, 1, "word(-3..-1)=the|word(-3..-1)=cat")]
    [InlineData("tag(-1)&suffix2( 0 )", 0, 1, "tag(-1)=<s> & suffix2(0)=he")]
    [InlineData("shape(-1) & tag(1..2)", 1, 1, "shape(-1)=Xa & tag(+1..+2)=D|shape(-1)=Xa & tag(+1..+2)=N")]
    [InlineData("class(0) & prefix1(1)", 4, 1, "class(0)=? & prefix1(+1)=<s>")]
    public void Keys_and_names_agree(string template, int start, int width, string names)
    {
        FeatureExtractor extractor = Extractor(template);
        var described = extractor.Describe(Text, new Focus(start, width)).Distinct().ToList();
        Assert.Equal(names.Split('|'), described.Select(predicate => predicate.Name));
        Assert.Equal(described.Select(predicate => predicate.Key), extractor.Extract(Text, new Focus(start, width)).ToArray());
        Assert.All(described, each => Assert.Equal(each.Name, extractor.NameOf(each.Key, Text, new Focus(start, width))));
    }

    [Fact]
    public void Reusing_an_extractor_along_a_long_sentence_changes_nothing()
    {
        var passage = Passage.Of(Sentence.Of([.. Enumerable.Range(0, 700).Select(n => $"w{n}")], TokenRules.Spaced));
        FeatureExtractor reused = Extractor("word(-2..+2)");
        int[] forwardsThenJumping = [.. Enumerable.Range(0, passage.Length), 5, 600, 3];
        foreach (Focus focus in forwardsThenJumping.Select(Focus.GapBefore))
        {
            FeatureExtractor fresh = Extractor("word(-2..+2)");
            Assert.Equal(fresh.Extract(passage, focus), reused.Extract(passage, focus));
        }
    }

    [Theory]
    [InlineData("word")]
    [InlineData("word(2..1)")]
    [InlineData("word(99)")]
    [InlineData("word(1) &")]
    [InlineData("lemma(0)")]
    [InlineData("word(-20..20) & tag(-20..20)")]
    public void A_bad_template_is_refused(string template) => Assert.Throws<FormatException>(() => Extractor(template));

    private static FeatureExtractor Extractor(string template) =>
        new(new TemplateSet([template]), new WordAttributes(WordLabels.None, WordLabels.None));
}
