using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;

namespace MtPrep.Tests;

public class PassageStoreTests
{
    private static readonly string[] Forms = ["Le", "le", "chat", "Chat", "7", "a", "internationalisation"];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Stored_passages_come_back_whole_and_give_the_same_predicates(bool areTagged)
    {
        var random = new Random(1);
        Passage[] passages = [.. Enumerable.Range(1, 40).Select(length => RandomPassage(random, length, areTagged))];
        var store = new PassageStore();
        int[] numbers = Array.ConvertAll(passages, store.Add);
        Assert.Equal(numbers[^1], store.Add(passages[^1]));

        var templates = new TemplateSet(
        [
            "word(0)", "word(-3..-1)", "tag(-1) & class(+1)", "shape(+2)", "suffix2(0) & prefix1(+1)", "before(-1)", "after(+1)",
            "word(-2) & word(-1) & word(+1) & word(+2)",
        ]);
        var attributes = new WordAttributes(WordLabels.From([("le", "[le]"), ("a", "[le]"), ("7", "[7]")]), WordLabels.None);
        var plain = new FeatureExtractor(templates, attributes);
        var stored = new StoreExtractor(templates, attributes, store);
        foreach ((int number, Passage passage) in numbers.Zip(passages))
        {
            Passage unpacked = store.Unpack(number);
            Assert.Equal(passage.Forms, unpacked.Forms);
            Assert.Equal(passage.Words, unpacked.Words);
            Assert.Equal(passage.Tags, unpacked.Tags);
            foreach (Focus focus in Enumerable.Range(0, passage.Length).Select(start => new Focus(start, random.Next(4))))
            {
                ulong[] described = [.. plain.Describe(passage, focus).Select(predicate => predicate.Key).Distinct()];
                Assert.Equal(described, plain.Extract(passage, focus).ToArray());
                Assert.Equal(described, stored.Extract(number, focus).ToArray());
            }
        }
    }

    private static Passage RandomPassage(Random random, int length, bool isTagged)
    {
        string[] forms = random.GetItems(Forms, length);
        string[]? tags = isTagged ? random.GetItems(["DET", "NOUN"], length) : null;
        return new Passage(forms, Array.ConvertAll(forms, form => form.ToLowerInvariant()), tags);
    }
}
