using MtPrep.Pipeline.Corpus;
using MtPrep.Tagging.Classes;

namespace MtPrep.Tests;

public class WordClassTests
{
    [Fact]
    public void Words_used_alike_share_a_class()
    {
        string[][] kinds =
        [
            ["the", "a", "this"],
            ["red", "old", "big", "new"],
            ["cat", "dog", "cow", "hen"],
            ["runs", "eats", "sleeps"],
        ];
        var random = new Random(1);
        using var small = new SmallCorpus(
            Enumerable
                .Range(0, 500)
                .Select(_ =>
                    string.Join(
                        ' ',
                        kinds.Where((_, k) => k != 1 || random.Next(2) == 0).Select(kind => kind[random.Next(kind.Length)])
                    ) + " ||| x"
                )
        );
        WordLabels classes = ClassLearner.Learn(
            small.Corpus.Source,
            every => small.Corpus.Sentences(WordList.Source, every),
            classCount: 4,
            CancellationToken.None
        );
        Assert.All(kinds, kind => Assert.Single(kind.Select(word => classes[word]).Distinct()));
        Assert.Equal(4, kinds.Select(kind => classes[kind[0]]).Distinct().Count());
        Assert.Equal(WordLabels.Unlisted, classes["unseen"]);
    }
}
