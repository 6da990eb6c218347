using MtPrep.Pipeline.Corpus;
using MtPrep.Tagging.Classes;

namespace MtPrep.Tests;

public class WordClassTests
{
    [Fact]
    public void Words_used_alike_share_a_class()
    {
        string[] determiners = ["the", "a", "this"];
        string[] adjectives = ["red", "old", "big", "new"];
        string[] nouns = ["cat", "dog", "cow", "hen"];
        string[] verbs = ["runs", "eats", "sleeps"];
        string[][] kinds = [determiners, adjectives, nouns, verbs];

        var random = new Random(1);
        string AnyOf(string[] words) => words[random.Next(words.Length)];
        string MaybeAdjective() => random.Next(2) == 0 ? AnyOf(adjectives) : "";
        string RandomPair() => $"{AnyOf(determiners)} {MaybeAdjective()} {AnyOf(nouns)} {AnyOf(verbs)} ||| x";
        using var small = new SmallCorpus(Enumerable.Range(0, 500).Select(_ => RandomPair()));

        WordLabels classes = ClassLearner.Learn(
            small.Corpus.Source,
            every => small.Corpus.Sentences(WordList.Source, every),
            classCount: 4,
            CancellationToken.None);

        Assert.All(kinds, kind => Assert.Single(kind.Select(word => classes[word]).Distinct()));
        Assert.Equal(4, kinds.Select(kind => classes[kind[0]]).Distinct().Count());
        Assert.Equal(WordLabels.Unlisted, classes["unseen"]);
    }
}
