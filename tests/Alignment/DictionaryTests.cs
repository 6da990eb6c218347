using System.Text;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Training;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Streams;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class DictionaryTests
{
    [Fact]
    public void A_phrase_shares_its_weight_among_its_word_pairs()
    {
        BilingualDictionary dictionary = Read("chat cat\n\npomme\tan apple\t4");
        using var corpus = new SmallCorpus(["chat pomme ||| cat an apple"]);
        AlignmentModel model = StartingModels.Untrained(
            corpus.Corpus.SampleOf(WordList.Source),
            corpus.Corpus.SampleOf(WordList.Target),
            dictionary,
            Directions.Joint,
            new TableLimits(Pairs: 100, SummingBytes: 1 << 20),
            Work.Silent
        );
        Assert.Equal(
            [("chat", "cat", 10f), ("pomme", "an", 2f), ("pomme", "apple", 2f)],
            Lexicon.Entries(model).Select(entry => (entry.Source, entry.Target, entry.Count))
        );
    }

    [Theory]
    [InlineData("\n", "terms: the dictionary is empty")]
    [InlineData("chat\tcat\nchien\n", "terms:2: expected a source and a target")]
    [InlineData("chat\tcat\t0\n", "terms:1: expected a source and a target")]
    [InlineData("chat\tcat\t1\t1\nchien\tdog\t2\n", "terms:1: expected a source and a target")]
    public void An_error_names_the_stream(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Read(text)).Message);

    private static BilingualDictionary Read(string text)
    {
        using var stream = new PeekableStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), "terms", canPause: false);
        return BilingualDictionary.Read(stream, TokenRules.Spaced, Work.Silent.Monitor);
    }
}
