using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Applying;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class CutCostTests
{
    [Fact]
    public void One_lookup_gives_the_probabilities_of_both_models()
    {
        SegmentationModel model = ModelBundle.Load(SampleRun.Model).Require(SegmentationFormat.Part);
        foreach (string line in File.ReadLines(Repository.Sample).Take(50))
        {
            var passage = Passage.Of(Sentence.Parse(line, TokenRules.Raw));
            GapProbabilities both = model.Predict(passage);
            Assert.All(both.Rift.Zip(model.Rift.PredictYesAtGaps(passage)), p => Assert.Equal(p.Second, p.First, 1e-5));
            Assert.All(
                both.Dependent.Zip(model.Costs!.Dependence.PredictYesAtGaps(passage)),
                p => Assert.Equal(p.Second, p.First, 1e-5)
            );
        }
    }

    [Fact]
    public void A_model_of_degrees_predicts_their_mean()
    {
        var examples = new ExampleSet(["no", "yes"]);
        var passage = Passage.Of(Sentence.Parse("a b", TokenRules.Spaced));
        foreach (DataSplit split in Enum.GetValues<DataSplit>().SelectMany(split => Enumerable.Repeat(split, 50)))
        {
            examples.Add(split, new Example(passage, Focus.Item(0), Outcome: 1, Degree: 0.1f));
            examples.Add(split, new Example(passage, Focus.Item(0), Outcome: 1, Degree: 0.3f));
            examples.Add(split, new Example(passage, Focus.Item(1), Outcome: 1, Degree: 0.7f));
        }

        var options = new SegmentationOptions { Templates = ["word(0)"], Variance = 0, Tolerance = 1e-9 };
        ContextModel model = ContextLearner.Grow(examples, new(WordLabels.None, WordLabels.None), options, Work.Silent);
        Assert.Equal(0.2, model.PredictYes(passage, Focus.Item(0)), 0.005);
        Assert.Equal(0.7, model.PredictYes(passage, Focus.Item(1)), 0.005);
    }

    [Fact]
    public void A_rift_inside_an_idiom_or_after_an_article_is_more_dependent_than_one_between_free_words()
    {
        // Words that combine freely and translate alike everywhere, an idiom whose words have other senses, and an article.
        var random = new Random(1);
        HashedPair Straight(string source, string target) => new(Make.Pair(source, target, "0-0 1-1"));
        List<HashedPair> corpus = [];
        for (int line = 0; line < 2000; line++)
        {
            int first = random.Next(10);
            int second = random.Next(10);
            corpus.Add(Straight($"f{first} f{second}", $"e{first} e{second}"));
            corpus.Add(Straight($"le f{second}", $"the e{second}"));
        }

        corpus.AddRange(Enumerable.Repeat(Straight("f1 f0x", "hot dog"), 40));
        var counts = new PairCounts();
        corpus.ForEach(counts.Count);
        var dependence = new GapDependence(counts);

        float free = dependence.Measure(corpus[0], gap: 1, tagBefore: null);
        float afterArticle = dependence.Measure(corpus[1], gap: 1, tagBefore: null);
        Assert.InRange(afterArticle, free + 0.05, 1);
        Assert.InRange(dependence.Measure(corpus[^1], gap: 1, tagBefore: null), free + 0.2, 1);
        Assert.InRange(dependence.Measure(corpus[1], gap: 1, tagBefore: "ADP"), free, afterArticle - 0.05);
    }

    [Theory]
    [InlineData("0-7 1-1 2-0 3-6", true)]
    [InlineData("0-7 1-6 2-0 3-1", false)]
    public void A_crossed_gap_is_more_dependent_where_the_nearest_words_swap(string links, bool isNearSwap)
    {
        static float Measure(string links)
        {
            var pair = new HashedPair(Make.Pair("a b c d", "s t u v w x y z", links));
            var counts = new PairCounts();
            counts.Count(pair);
            return new GapDependence(counts).Measure(pair, gap: 2, tagBefore: null);
        }

        Assert.Equal(isNearSwap, Measure(links) > Measure("0-7 1-0 2-2 3-3") + 0.1);
    }

    [Fact]
    public void The_papers_objective_maximises_the_rift_probabilities_alone()
    {
        using var scratch = new Scratch();
        string yaml = SampleRun.Config + "word_sense: {enabled: false}\nsegmentation: {objective: rift, max_words: 8}";
        scratch.Run("run", scratch.Write("c.yaml", yaml), "--out", ".").Succeeded();
        Preparer preparer = Preparer.ForSegmenting(ModelBundle.Load(scratch["model.mtprep"]));

        Preparation prepared = preparer.Prepare(Sentence.Parse("le ministre a dit que le prix monte .", TokenRules.Spaced));
        Assert.Equal([Enumerable.Range(1, 8).MaxBy(gap => prepared.Gaps.Rift[gap])], prepared.Cuts);
        Assert.Empty(prepared.Gaps.Dependent);
    }

    [Fact]
    public void Split_keeps_a_bracket_whole_and_a_comma_with_its_clause()
    {
        using var scratch = new Scratch();
        const string Pair = "le gouvernement (le ministre et le comité) a dit, et le prix monte dans la ville"
            + " ||| the government (the minister and the committee) said, and the price rises in the city";
        string[] pieces = scratch.Pipe(Pair, "split", "--model", SampleRun.Model, "--max-words", "8", "--min-words", "1").Lines;
        Assert.InRange(pieces.Length, 2, 4);
        Assert.Contains(pieces, piece => piece.Contains("(le ministre et le comité)"));
        Assert.DoesNotContain(pieces, piece => piece.StartsWith(','));
    }
}
