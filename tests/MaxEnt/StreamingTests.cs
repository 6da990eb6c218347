using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Streaming;

namespace MtPrep.Tests;

public class StreamingTests
{
    private static readonly GrowthOptions Options = new() { MinGain = 1 };

    [Fact]
    public void Packed_weights_are_found_as_a_dictionary_finds_them()
    {
        var random = new Random(1);
        Dictionary<ulong, float> weights = Enumerable.Range(0, 5000).ToDictionary(KeyOf, _ => random.Next(1, 999) / 64f);
        ulong[] packed = [.. weights.Select(item => HashedWeights.Pack(item.Key, item.Value)).Order()];
        var table = new HashedWeights(packed);
        Assert.All(
            Enumerable.Range(0, 9000).Select(KeyOf),
            key => Assert.Equal(weights.GetValueOrDefault(key), table.Sum([key]))
        );
        Assert.Equal(packed, table.Pack());
    }

    [Fact]
    public void A_candidate_needs_the_least_gain_and_two_items()
    {
        var learner = new OnlineLearner(Options, likelyFeatures: 100);
        for (int step = 0; step < 20; step++)
        {
            learner.Begin(0);
            learner.Learn([KeyOf(1)], 0.5f);
            learner.Begin(step);
            learner.Learn([KeyOf(2)], step % 2 == 0 ? 0.5f : -0.5f);
            learner.Learn([KeyOf(3)], 0.5f);
        }

        Assert.Equal([false, false, true], Enumerable.Range(1, 3).Select(key => learner.Weights.Sum([KeyOf(key)]) > 0));
        Assert.Equal(1, learner.FeatureCount);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(1)]
    public void Growth_finds_the_odds_of_each_predicate_within_the_limit(int maxFeatures)
    {
        var random = new Random(1);
        double[] truth = [0.2, 0.9];
        (int, bool)[] Draw(int count) => [.. Enumerable.Range(0, count).Select(k => (k % 2, random.NextDouble() < truth[k % 2]))];
        StreamedModel model = Grow(Draw(5000), Draw(2000), Options with { MaxFeatures = maxFeatures });

        Assert.Equal(Math.Min(maxFeatures, 2), model.Features.Length);
        int learned = Enumerable.Range(0, 2).Count(key => Math.Abs(Predict(key, model.Weights) - truth[key]) < 0.03);
        Assert.Equal(model.Features.Length, learned);
    }

    [Fact]
    public void Growth_stops_when_held_out_events_disagree_and_keeps_the_best_step()
    {
        (int, bool)[] heldOut = [(0, false)];
        StreamedModel model = Grow([.. Enumerable.Repeat((0, true), 100)], heldOut, Options);
        Assert.Equal(Options.Patience, model.Growth.Steps.Count - 1 - model.Growth.BestStep);
        Assert.Equal(model.Growth.Best.HeldOutBits, Measure(heldOut[0], model.Weights).BitsPerEvent, 1e-3);
    }

    private static ulong KeyOf(int number) => Keys.Of(InvariantText.Of(number));

    private static double Predict(int predicate, HashedWeights weights) => 1 / (1 + Math.Exp(-weights.Sum([KeyOf(predicate)])));

    private static Loss Measure((int Predicate, bool Outcome) item, HashedWeights weights) =>
        new(-Math.Log(item.Outcome ? Predict(item.Predicate, weights) : 1 - Predict(item.Predicate, weights)), 1);

    private static StreamedModel Grow((int, bool)[] training, (int, bool)[] heldOut, GrowthOptions options)
    {
        static Loss Learn((int Predicate, bool Outcome) item, OnlineLearner learner)
        {
            learner.Learn([KeyOf(item.Predicate)], (float)((item.Outcome ? 1 : 0) - Predict(item.Predicate, learner.Weights)));
            return Measure(item, learner.Weights);
        }

        var grower = new StreamingGrower<(int, bool)>(Learn, Measure);
        return grower.Grow(training, heldOut, new OnlineLearner(options, 100), options.Patience, int.MaxValue, Work.Silent);
    }
}
