using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.French;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class BuiltInFrenchTests
{
    private static readonly Tagger French = BuiltInFrench.Train(new TaggerOptions(), Work.Silent);

    [Theory]
    [InlineData("Le prix du blé ruinera l'industrie.", "DET NOUN ADP NOUN VERB DET NOUN PUNCT")]
    [InlineData("Le prix de le blé ruinera l' industrie .", "DET NOUN ADP DET NOUN VERB DET NOUN PUNCT")]
    [InlineData("le prix de le blé ruinera le industrie .", "DET NOUN ADP DET NOUN VERB DET NOUN PUNCT")]
    public void Raw_treebank_and_Hansard_spellings_are_all_tagged(string text, string tags) =>
        Assert.Equal(tags.Split(' '), French.Tag(Passage.Of(Sentence.Parse(text, TokenRules.Raw))));

    [Fact]
    public void French_is_told_from_English()
    {
        using var small = new SmallCorpus(File.ReadLines(Repository.Sample), tokenized: false);
        Assert.True(BuiltInFrench.IsLanguageOf(small.Corpus.Source));
        Assert.False(BuiltInFrench.IsLanguageOf(small.Corpus.Target));
    }

    [DataFact]
    public void Spanish_and_Romanian_are_not_taken_for_French()
    {
        using var romanian = LineReader.Open(Repository.Data("other-pairs/ro-en.txt.gz"), Work.Silent.Monitor);
        using var roEn = new SmallCorpus(romanian.ReadLines().Take(2000));
        using var enEs = new SmallCorpus(File.ReadLines(Repository.Data("other-pairs/en-es.txt")));
        Assert.False(BuiltInFrench.IsLanguageOf(roEn.Corpus.Source));
        Assert.False(BuiltInFrench.IsLanguageOf(enEs.Corpus.Target));
    }
}
