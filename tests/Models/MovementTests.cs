using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Streaming;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.Reordering;
using MtPrep.Models.Reordering.Trees;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

/// <summary>What stays together or in place under a model that would swap everything.</summary>
public class MovementTests
{
    internal static readonly TreeModel Reverser = ReverserWith(CharacterBonds.None);

    [Theory]
    [InlineData("a b c.", "c b a.")]
    [InlineData("A b c. D e! F g", "c b A. e D! g F")]
    [InlineData("He is 20. She is not.", "20 is He. not is She.")]
    [InlineData("He left town.[4] She did not.[5]", "town left He.[4] not did She.[5]")]
    [InlineData("see M. Dupont pay 3.5% now", "now 3.5% pay Dupont M. see")]
    [InlineData("a (b c [d e]) f", "f ([e d] c b) a")]
    [InlineData("a « b c » d", "d « c b » a")]
    [InlineData("A \"b c.\" d", "d \"c b.\" A")]
    [InlineData("a <b>c d</b> e", "e <b>d c</b> a")]
    [InlineData("a b) c d (e f", "b a) d c (f e")]
    [InlineData("a b <bx id=\"1\"/>c d<ex id=\"1\"/> e f", "f e <bx id=\"1\"/>d c<ex id=\"1\"/> b a")]
    [InlineData("a b <bx id=\"1\"/>c d", "b a <bx id=\"1\"/>d c")]
    [InlineData("a <!-- b c --> <ph>d e</ph> <0>f g</0>", "<0>g f</0> <ph>d e</ph> <!-- b c --> a")]
    [InlineData("a b <i title='c\u00A0d e'>f g</i> h i", "b a <i title='c\u00A0d e'> g f</i> i h")]
    [InlineData("a b {n, plural, one {C d. E f} other {g h}} i j", "b a {n, plural, one {C d. E f} other {g h}} j i")]
    [InlineData("<li>a b</li><li>c d</li>", "<li>b a</li><li>d c</li>")]
    [InlineData("{0} of {1}", "{1} of {0}")]
    [InlineData("%1$s of %2$d", "%2$d of %1$s")]
    [InlineData("a {n, plural, one {b c}} d", "d {n, plural, one {b c}} a")]
    [InlineData("¿a b?", "¿b a?")]
    [InlineData("l'homme voit f(x)", "f(x) voit homme l'")]
    [InlineData("猫が「魚を」食べた。犬だ。", "たべ食「を魚」が猫。だ犬。")]
    [InlineData("猫 が 魚", "魚 が 猫")]
    [InlineData("ABC社DEF", "DEF社ABC")]
    [InlineData("", "")]
    public void Marks_and_sentences_keep_their_structure(string text, string expected)
    {
        var sentence = Sentence.Parse(text, TokenRules.Raw);
        Assert.Equal(expected, string.Concat(Reverser.Reorder(sentence, Passage.Of(sentence)).Render(sentence, [])));
    }

    [Fact]
    public void Any_line_gives_a_permutation_that_keeps_enclosures_placeholders_and_cuts()
    {
        string[] vocabulary = ["a", "b", "c", "d", "E", ",", ".", "(", ")", "<b>", "</b>", "«", "»", "%s", "%d", "猫", "-"];
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            string[] tokens = random.GetItems(
                trial % 50 == 0 ? vocabulary[..4] : vocabulary,
                trial % 50 == 0 ? 1000 : trial % 30
            );
            var sentence = Sentence.Parse(
                string.Concat(tokens.Select(token => random.Next(5) == 0 ? token : $" {token}")),
                TokenRules.Raw
            );
            int[] cuts = [.. Enumerable.Range(0, sentence.Length).Where(gap => gap > 0 && trial % 3 == 1 && random.Next(9) == 0)];
            Reordered reordered = Reverser.ReorderAndCut(sentence, Passage.Of(sentence), _ => cuts, fits: _ => false).Reordered;
            int[] order = reordered.Permutation(sentence.Length);

            Assert.Equal(Enumerable.Range(0, sentence.Length), order.Order());
            Assert.All(cuts, cut => Assert.Equal(cut - 1, order[..cut].Max()));
            int[] placeholders = [.. order.Where(token => sentence.Forms[token][0] == '%')];
            Assert.Equal(placeholders.Order(), placeholders);
            foreach ((int open, int close) in new Enclosures(sentence).Pairs)
            {
                int[] enclosed = order[Array.IndexOf(order, open)..(Array.IndexOf(order, close) + 1)];
                Assert.Equal(Enumerable.Range(open, close - open + 1), enclosed.Order());
            }

            static IEnumerable<char> Visible(string text) => text.Where(c => c != ' ').Order();
            Assert.Equal(Visible(sentence.Text), Visible(string.Concat(reordered.Render(sentence, cuts))));
        }
    }

    [Fact]
    public void Characters_that_the_links_keep_together_are_not_parted()
    {
        AlignedPair pair = Make.Pair("子猫の魚", "fish of kitten", "0-2 1-2 2-1 3-0");
        var placed = new PlacedSentence(pair.TaggedSource, new TargetPlaces(pair.Source.Length, pair.Links), Hash: 1);
        TreeModel model = ReverserWith(CharacterBonds.Learn([placed, placed, placed]));
        Assert.Equal("魚の子猫", model.Reorder(pair.Source, pair.TaggedSource).Render(pair.Source, []).Single());
    }

    [Fact]
    public void Brackets_of_any_depth_need_no_stack()
    {
        var sentence = Sentence.Parse($"{new string('(', 50_000)}a b{new string(')', 50_000)}", TokenRules.Raw);
        Assert.Contains("(b a)", Reverser.Reorder(sentence, Passage.Of(sentence)).Render(sentence, []).Single());
    }

    private static TreeModel ReverserWith(CharacterBonds bonds) =>
        new(
            TreeTemplates.Draft,
            new TreeAttributes(new WordAttributes(WordLabels.None, WordLabels.None), []),
            new StreamedModel([], new GrowthTrace([], 0, "")),
            bonds,
            Threshold: 0
        );
}
