using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.Reordering;
using MtPrep.Models.Reordering.Patterns;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

/// <summary>The phrases and their links are model-written.</summary>
public class PhraseSwapTests
{
    private static readonly (string Source, string Links)[] Corpus =
    [
        ("le risque d'attaque cardiaque monte", "0-0 1-3 3-2 4-1 5-4"),
        ("le taux de change monte", "0-0 1-2 3-1 4-3"),
        ("le taux de croissance de production monte", "0-0 1-3 3-2 5-1 6-4"),
        ("le taux de change dans le pays", "0-0 1-2 3-1 4-3 5-4 6-5"),
        ("le taux de chômage chez le jeune monte", "0-0 1-3 3-2 6-1 7-4"),
        ("le 5 millions de dollars monte", "0-0 1-2 2-3 4-1 5-4"),
        ("le prix d'assurance-emploi monte", "0-0 1-2 3-1 4-3"),
    ];

    private static readonly Lazy<PatternModel> Model = new(() => Train(new ReorderingOptions()));

    [Theory]
    [InlineData("le risque d’attaque cardiaque monte", "le attaque cardiaque risque monte")]
    [InlineData("le taux de change monte", "le change taux monte")]
    [InlineData("le taux de croissance de production monte", "le production croissance taux monte")]
    [InlineData("le taux de change dans le pays", "le change taux dans le pays")]
    [InlineData("le taux de chômage chez le  jeune monte", "le chômage chez le  jeune taux monte")]
    [InlineData("le 5 millions de dollars monte", "le dollars 5 millions monte")]
    [InlineData("l'hôtel de ville", "l' ville hôtel")]
    [InlineData("(taux de change)", "(change taux)")]
    public void A_noun_moves_with_the_words_that_the_links_move_with_it(string text, string expected) =>
        Assert.Equal(expected, Reorder(Model.Value, text));

    [Theory]
    [InlineData("le taux de change (net) monte")]
    [InlineData("le parti de M. Dupont")]
    [InlineData("le taux de change/mois monte")]
    [InlineData("le taux de change et de croissance")]
    [InlineData("le risque d'attaque cardiaque")]
    public void A_phrase_stays_if_nothing_says_where_it_ends(string text)
    {
        SwapModel learned = Model.Value.Patterns[0];
        var unlearned = new PatternModel([learned with { Edges = PhraseEdges.Of(null, null) }], Threshold: 0.5);
        Assert.Equal(text, Reorder(unlearned, text));
        Assert.Equal("le change taux", Reorder(unlearned, "le taux de change"));
    }

    [Fact]
    public void Without_whole_phrases_only_the_two_ends_move()
    {
        PatternModel paper = Train(new ReorderingOptions { WholePhrases = false });
        Assert.Equal("l' attaque risque cardiaque", Reorder(paper, "l'risque d'attaque cardiaque"));
    }

    [Fact]
    public void A_phrase_that_no_segment_holds_stays() =>
        Assert.Equal(
            "le taux de production croissance monte",
            Reorder(Model.Value, "le taux de croissance de production monte", phrase => phrase.Length <= 2)
        );

    [Theory]
    [InlineData("le taux de change net monte", "1-3 3-2 4-1 5-4", "0", "1 0")]
    [InlineData("le taux de change de le pays monte", "0-0 1-3 3-2 6-1 7-4", "0", "1 1 1 0")]
    [InlineData("le taux de change de le pays", "0-0 1-2 3-1 6-3", "0", "0")]
    [InlineData("le taux de change, net", "0-3 1-2 3-1 5-0", "0", "")]
    [InlineData("le 5 millions de dollars", "0-0 1-2 2-3 4-1", "1 0", "")]
    public void Edge_events_run_to_the_last_word_that_changes_places_too(string text, string links, string left, string right)
    {
        AlignedPair pair = Make.Pair(text, "a b c d e", links, TagsOf);
        var places = new TargetPlaces(pair.Source.Length, pair.Links);
        int first = Pattern.Parse(Pattern.NounDeNoun).StartsIn(pair.TaggedSource)[0];
        string Outcomes(int head, int other) =>
            string.Join(' ', PhraseEdge.Find(pair, places, head, other).Select(e => e.Outcome));
        Assert.Equal((left, right), (Outcomes(first, first + 2), Outcomes(first + 2, first)));
    }

    [Fact]
    public void The_edge_is_the_likeliest_of_all_that_are_allowed()
    {
        var random = new Random(1);
        PhraseEdge edge = Model.Value.Patterns[0].Edges!.Right;
        for (int trial = 0; trial < 200; trial++)
        {
            (Sentence sentence, Passage passage) = Parse(RandomText(random, words: 8));
            int banned = random.Next(1, sentence.Length);
            double GoesOn(int gap) => gap < sentence.Length ? edge.GoesOn!.PredictYes(passage, Focus.GapBefore(gap)) : 0;
            double EndsAt(int gap) => Enumerable.Range(1, gap - 1).Aggregate(1 - GoesOn(gap), (p, before) => p * GoesOn(before));

            Extent found = edge.From(sentence, passage, head: 0, isInside: _ => false, canEnd: gap => gap != banned);
            Assert.Equal(Enumerable.Range(1, sentence.Length).Where(gap => gap != banned).Max(EndsAt), found.Probability, 1e-5);
            Assert.Equal(EndsAt(found.Token + 1), found.Probability, 1e-5);
        }
    }

    [Fact]
    public void No_word_is_repeated_or_lost_but_the_middle_of_a_match_and_a_saved_model_agrees()
    {
        var random = new Random(2);
        PatternModel eager = Model.Value with { Threshold = 0.05 };
        PatternModel saved = ModelFile.Parse("m", PartWriter.BytesOf(eager, PatternFormat.Part.Write), PatternFormat.Part.Read);
        int swaps = 0;
        for (int trial = 0; trial < 1000; trial++)
        {
            (Sentence sentence, Passage passage) = Parse(RandomText(random, words: 14));
            SwappedPhrases swapped = eager.Swap(sentence, passage);
            int[] order = swapped.Permutation(sentence.Length);
            int[] dropped = [.. swapped.Candidates.Where(match => match.Swapped).Select(match => match.MatchStart + 1)];
            Assert.Equal(Enumerable.Range(0, sentence.Length), order.Concat(dropped).Order());
            Assert.Equal([string.Join(' ', order.Select(token => sentence.Forms[token]))], swapped.Render(sentence, []));
            Assert.Equal(order, saved.Swap(sentence, passage).Permutation(sentence.Length));
            swaps += dropped.Length;
        }

        Assert.InRange(swaps, 100, int.MaxValue);
    }

    private static string RandomText(Random random, int words) =>
        string.Join(' ', random.GetItems("taux change millions de de le 5 chez cardiaque monte".Split(' '), words));

    private static string[] TagsOf(Passage passage) =>
        Array.ConvertAll(passage.Words, word => word switch
        {
            "le" or "l'" => "DET",
            "de" or "d'" or "dans" or "chez" => "ADP",
            "cardiaque" or "net" => "ADJ",
            "monte" => "VERB",
            "et" => "CCONJ",
            "5" => "NUM",
            _ => char.IsLetter(word[0]) ? "NOUN" : "PUNCT",
        });

    private static (Sentence, Passage) Parse(string text)
    {
        var sentence = Sentence.Parse(text, TokenRules.Raw);
        return (sentence, Passage.Of(sentence) with { Tags = TagsOf(Passage.Of(sentence)) });
    }

    private static string Reorder(PatternModel model, string text, PhraseLimit? fits = null)
    {
        (Sentence sentence, Passage passage) = Parse(text);
        return model.Swap(sentence, passage, fits).Render(sentence, []).Single();
    }

    private static PatternModel Train(ReorderingOptions options)
    {
        var events = new PatternEvents([new SampleRate(Pattern.NounDeNoun, 1)]);
        foreach (DataSplit split in Enum.GetValues<DataSplit>())
        {
            foreach ((string source, string links) in Enumerable.Repeat(Corpus, 60).SelectMany(pairs => pairs))
            {
                events.Collect(Make.Pair(source, "a b c d e f", links, TagsOf), new SplitAssignment(split, 0));
            }
        }

        var attributes = new WordAttributes(WordLabels.None, WordLabels.None);
        var setup = new TrainingSetup(attributes, new EventMemory(1, 1, null), Work.Silent);
        return PatternTrainer.Train(options, events, setup).Item1;
    }
}
