using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.Reordering;
using MtPrep.Models.Reordering.Patterns;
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
    [InlineData("taux de croissance et de production", 9, "taux de croissance et de production", "0 1 2 3 4 5")]
    [InlineData("taux de croissance, production", 9, "taux de croissance, production", "0 1 2 3 4")]
    [InlineData("prix et taux de croissance", 9, "prix et taux de croissance", "0 1 2 3 4")]
    [InlineData("taux de croissance et le prix", 9, "croissance taux et le prix", "2 0 3 4 5")]
    [InlineData("le taux de le prix", 9, "le taux de le prix", "0 1 2 3 4")]
    public void Chains_reverse_as_a_whole_within_the_limit(string text, int maxWords, string expected, string permutation)
    {
        var sentence = Sentence.Parse(text, TokenRules.Raw);
        Reordered reordered = AlwaysSwaps().Swap(sentence, Tagged(sentence), phrase => phrase.Length <= maxWords);
        Assert.Equal([expected], reordered.Render(sentence, []));
        Assert.Equal(permutation, string.Join(' ', reordered.Permutation(sentence.Length)));
    }

    [Theory]
    [InlineData("il <!-- le taux d'intérêt monte --> ici", false)]
    [InlineData("<b>taux de </b>", false)]
    [InlineData("%s de %d", false)]
    [InlineData("taux d'int&eacute;rêt", false)]
    [InlineData("<b>taux de change</b>", true)]
    public void No_swap_moves_a_code_or_a_part_of_one(string text, bool tokenized)
    {
        var sentence = Sentence.Parse(text, TokenRules.ForNewModel(tokenized));
        Passage allNouns = Passage.Of(sentence) with { Tags = [.. sentence.Words.Select(_ => "NOUN")] };
        Assert.Empty(AlwaysSwaps().Swap(sentence, allNouns).Phrases);
    }

    [Fact]
    public void A_released_model_still_swaps_within_a_coordination()
    {
        var sentence = Sentence.Parse("taux de croissance et de production", TokenRules.Raw);
        PatternModel released = ModelBundle.Load(Repository.File("tests/Fixtures/v1/run.mtprep")).Require(PatternFormat.Part);
        Assert.Single((released with { Threshold = 0 }).Swap(sentence, Tagged(sentence)).Phrases);
    }

    [Theory]
    [InlineData("0-1 2-0", new[] { PatternEvents.Swapped })]
    [InlineData("0-0 1-1 2-2", new[] { PatternEvents.Kept })]
    [InlineData("0-0 2-0", new int[0])]
    [InlineData("0-0 1-1", new int[0])]
    public void An_event_needs_both_nouns_linked_to_different_places(string links, int[] outcomes)
    {
        AlignedPair pair = Make.Pair("taux d'intérêt", "x y z", links, TagsOf);
        var events = new PatternEvents([new SampleRate(Pattern.NounDeNoun, Rate: 1)]);
        events.Collect(pair, default);
        Assert.Equal(outcomes, events.ByPattern[0].Examples.Training.Packed.Select(example => (int)example.Outcome));
        Assert.Equal(outcomes.Length, PatternEvents.CountIn(pair, events.ByPattern[0].Pattern));
    }

    [Theory]
    [InlineData("0-1 2-0", 0)]
    [InlineData("0-0 2-0", 1)]
    [InlineData("0-0 1-1", 1)]
    public void A_test_phrase_without_telling_links_is_counted_as_left_out(string links, int leftOut)
    {
        AlignedPair pair = Make.Pair("taux d'intérêt", "x y z", links, TagsOf);
        var events = new PatternEvents([new SampleRate(Pattern.NounDeNoun, 0.5)]);
        var sampled = new SplitAssignment(DataSplit.Test, SampleRank: 0);
        var notSampled = new SplitAssignment(DataSplit.Test, uint.MaxValue);
        Assert.True(events.Wants(pair, sampled));
        Assert.False(events.Wants(pair, notSampled));

        events.Collect(pair, sampled);
        events.Collect(pair, notSampled);
        events.Collect(pair, sampled with { Split = DataSplit.Training });
        Assert.Equal(leftOut, events.ByPattern[0].LeftOut);
        Assert.Equal(1 - leftOut, events.ByPattern[0].Examples.Test.Count);
    }

    [Fact]
    public void The_commoner_outcome_is_chosen_in_training_and_for_unseen_pairs_among_rare_ones()
    {
        const string swap = "0-1 2-0";
        const string keep = "0-0 2-1";
        var events = new PatternEvents([new SampleRate(Pattern.NounDeNoun, 1)]);
        void Add(DataSplit split, string phrase, params string[] uses) =>
            Array.ForEach(uses, links => events.Collect(Make.Pair(phrase, "x y", links, TagsOf), new SplitAssignment(split, 0)));
        PatternScores Measure() => PatternScores.Measure(AlwaysSwaps().Patterns[0].Swap, events.ByPattern[0], 0.5);

        Add(DataSplit.Training, "taux de change", swap, swap, swap);
        Add(DataSplit.Test, "taux de change", swap);
        Assert.Equal(new MajorityBaseline(Swaps: true, Accuracy: null), Measure().UnseenMajority);

        Add(DataSplit.Training, "somme de monnaie", keep);
        Add(DataSplit.Test, "abus de pouvoir", keep, keep, keep, swap);
        Assert.Equal(new MajorityBaseline(Swaps: true, Accuracy: 2 / 5.0), Measure().Majority);
        Assert.Equal(new MajorityBaseline(Swaps: false, Accuracy: 3 / 4.0), Measure().UnseenMajority);
        Assert.Equal(3 / 5.0, Measure().All.BaselineAccuracy);
    }

    private static string[] TagsOf(Passage passage) =>
        [.. passage.Words.Select(word => word == "et" ? "CCONJ" : word.Length > 3 ? "NOUN" : "X")];

    private static Passage Tagged(Sentence sentence) => Passage.Of(sentence) with { Tags = TagsOf(Passage.Of(sentence)) };

    private static PatternModel AlwaysSwaps()
    {
        var model = new MaxEntModel(["keep", "swap"], [Keys.Bias], new SparseRows([0, 1], [1]), [5]);
        var swap = new ContextModel(
            new TemplateSet([]),
            new WordAttributes(WordLabels.None, WordLabels.None),
            model,
            new PredicateNames(() => []),
            new GrowthHistory([], 0, "")
        );
        return new PatternModel([new(Pattern.Parse(Pattern.NounDeNoun), swap)], Threshold: 0.5);
    }
}
