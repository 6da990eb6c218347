using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;

namespace MtPrep.Tests;

public class WordSenseTests
{
    [Fact]
    public void Renderings_are_clean_words_and_phrases()
    {
        var events = new WordSenseEvents([new SampleRate("in", 1)]);
        void Add(int times, string source, string links)
        {
            for (int n = 0; n < times; n++)
            {
                events.Collect(Make.Pair(source, "in years", links), new SplitAssignment(DataSplit.Training, 0));
            }
        }

        Add(20, "dans années", "0-0 1-1");
        Add(5, "dans les années", "0-0 2-1");
        Add(10, "au cours de années", "1-0 3-1");
        Add(4, "au cours de années", "0-0 3-1");
        Add(6, "de années de", "0-0 1-1 2-0");
        Add(3, "années", "0-1");
        Add(1, "durant années", "0-0 1-1");

        var renderings = Renderings.Learn(events.Uses["in"], most: 10);
        Assert.Equal(["dans", "au cours de", "de", Renderings.None, Renderings.Other], renderings.Outcomes);
        Assert.Equal([25, 14, 6, 3, 1], events.Uses["in"].CountBy(renderings.OutcomeOf).Select(count => count.Value));
    }

    [Fact]
    public void Without_the_catch_alls_both_sides_choose_among_real_renderings()
    {
        // Both would pick <none> if they could. After it, the model prefers "en" and the baseline "dans".
        WordModel word = WithoutContext(["dans", "en"], weights: [0, 1, 5, 0], shares: [0.2f, 0.1f, 0.6f, 0.1f]);
        var scores = RenderingScores.Measure(word, Uses(0, 1, 1, 1, 2, 2, 3));
        Assert.Equal(new RenderingScores(Events: 4, Right: 3, BaselineRight: 1), scores);
        Assert.Equal("75.0% against 25.0%", scores.InWords());
    }

    [Fact]
    public void A_word_with_no_real_rendering_has_no_such_accuracy()
    {
        var scores = RenderingScores.Measure(WithoutContext([], weights: [1, 0], shares: [0.5f, 0.5f]), Uses(0, 1));
        Assert.Null(scores.Accuracy);
        Assert.Equal("no test events", scores.InWords());
    }

    private static IEnumerable<Example> Uses(params int[] outcomes) =>
        outcomes.Select(outcome => new Example(WordSenseModel.Read(["in"]), Focus.Item(0), outcome));

    private static WordModel WithoutContext(string[] renderings, float[] weights, float[] shares)
    {
        var everyOutcome = new SparseRows([0, weights.Length], [.. Enumerable.Range(0, weights.Length)]);
        var senses = new ContextModel(
            new TemplateSet([]),
            new WordAttributes(WordLabels.None, WordLabels.None),
            new MaxEntModel([.. renderings, Renderings.None, Renderings.Other], [Keys.Bias], everyOutcome, weights),
            new PredicateNames(() => []),
            new GrowthHistory([], 0, "")
        );
        return new WordModel("in", senses, shares);
    }
}
