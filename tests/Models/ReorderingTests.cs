using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.Reordering;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class ReorderingTests
{
    [Theory]
    [InlineData("le  Taux d’intérêt, bas", 9, "le  intérêt Taux, bas", "0 3 1 4 5")]
    [InlineData("taux de croissance de production", 9, "production croissance taux", "4 2 0")]
    [InlineData("taux de croissance de production", 2, "croissance taux de production", "2 0 3 4")]
    [InlineData("taux de croissance", 1, "taux de croissance", "0 1 2")]
    [InlineData("le taux de le prix", 9, "le taux de le prix", "0 1 2 3 4")]
    public void Chains_reverse_as_a_whole_within_the_limit(string text, int maxWords, string expected, string permutation)
    {
        var sentence = Sentence.Parse(text, tokenized: false);
        Reordered reordered = AlwaysSwaps().Reorder(Tagged(sentence), maxWords);
        Assert.Equal([expected], reordered.Render(sentence, []));
        Assert.Equal(permutation, string.Join(' ', reordered.Permutation(sentence.Length)));
    }

    [Theory]
    [InlineData("0-1 2-0", new[] { ReorderingEvents.Swapped })]
    [InlineData("0-0 1-1 2-2", new[] { ReorderingEvents.Kept })]
    [InlineData("0-0 2-0", new int[0])]
    [InlineData("0-0 1-1", new int[0])]
    public void An_event_needs_both_nouns_linked_to_different_places(string links, int[] outcomes)
    {
        AlignedPair pair = Make.Pair("taux d'intérêt", "x y z", links, TagsOf);
        Assert.Equal(outcomes, ReorderingEvents.Find(Pattern.Parse(Pattern.NounDeNoun), pair).Select(example => example.Outcome));
    }

    private static string[] TagsOf(Passage passage) => [.. passage.Words.Select(word => word.Length > 3 ? "NOUN" : "X")];

    private static Passage Tagged(Sentence sentence) => Passage.Of(sentence) with { Tags = TagsOf(Passage.Of(sentence)) };

    private static ReorderingModel AlwaysSwaps()
    {
        var model = new MaxEntModel(["keep", "swap"], [Keys.Bias], new SparseRows([0, 1], [1]), [5]);
        var swap = new ContextModel(
            new TemplateSet([]),
            new WordAttributes(WordLabels.None, WordLabels.None),
            model,
            new Dictionary<ulong, string>(),
            new GrowthHistory([], 0, "")
        );
        return new ReorderingModel([new(Pattern.Parse(Pattern.NounDeNoun), swap)], Threshold: 0.5);
    }
}
