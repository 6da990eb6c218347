using MtPrep.MaxEnt.Streaming;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.Reordering;
using MtPrep.Models.Reordering.Trees;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

/// <summary>The tree model's search, odds and gradient, against slow and obvious versions.</summary>
public class TreeMathTests
{
    private static readonly TreeAttributes Attributes = new(new WordAttributes(WordLabels.None, WordLabels.None), ["a"]);
    private static readonly TreeTemplates Templates = new(["word(-1)", "lastcommon(+1) & word(+1)"], [("word(0)", "word(0)")]);
    private static readonly AlignedPair Pair = Make.Pair("a b c a d", "v w x y z", "0-3 1-4 2-1 2-2 4-0");

    [Fact]
    public void The_search_finds_the_best_of_all_trees()
    {
        var random = new Random(1);
        var search = new TreeSearch();
        for (int trial = 0; trial < 200; trial++)
        {
            int count = random.Next(2, 7);
            long[] gains = [.. Enumerable.Range(0, count * count).Select(_ => (long)random.Next(-9, 10))];
            long[] costs = [.. Enumerable.Range(0, count + 1).Select(_ => (long)(trial % 2 * random.Next(5)))];
            long GainOf(int[] order) =>
                order.Index().Sum(a => order.Skip(a.Index).Where(b => b < a.Item).Sum(b => gains[(b * count) + a.Item]));
            long NetGainOf(IEnumerable<Inversion> tree) =>
                GainOf(OrderOf(tree, count)) - tree.Sum(node => costs[node.Start] + costs[node.Split] + costs[node.End]);

            List<Inversion> found = search.Best(gains, costs);
            Assert.Equal(Enumerable.Range(0, count), OrderOf(found, count).Order());
            Assert.Equal(Trees(0, count).Max(NetGainOf), NetGainOf(found));
        }
    }

    [Fact]
    public void The_odds_of_a_swap_sum_over_the_gaps_between_the_words()
    {
        Dictionary<ulong, float> weights = RandomWeights();
        var features = new TreeFeatures(Templates, Attributes);
        var odds = new SwapOdds(features);
        odds.Load(Pair.TaggedSource, TableOf(weights));
        double Exp(IEnumerable<ulong> keys) => Math.Exp(keys.Sum(key => weights.GetValueOrDefault(key)));

        ulong[] pairKeys = new ulong[1];
        features.OfPair(1, 4, pairKeys);
        ulong[][] gaps = [.. Enumerable.Range(2, 3).Select(gap => odds.SplitKeys(gap).ToArray())];
        double inverted = Exp(pairKeys) * gaps.Sum(Exp);
        double straight = gaps.Sum(keys => Exp(keys.Select(key => key ^ SwapOdds.Straight)));
        Assert.Equal(inverted / (inverted + straight), odds.Probability(1, 4, pairKeys), 1e-5);
    }

    [Fact]
    public void The_gradient_agrees_with_finite_differences()
    {
        const float Step = 1f / 64;
        Dictionary<ulong, float> weights = RandomWeights();
        double Nats(ulong key, float change) => Differentiate(new(weights) { [key] = weights[key] + change }).Nats;
        Dictionary<ulong, double> gradient = Differentiate(weights).Gradient;
        Assert.InRange(gradient.Count, 15, 30);
        Assert.All(gradient, item => Assert.Equal((Nats(item.Key, -Step) - Nats(item.Key, Step)) / (2 * Step), item.Value, 1e-3));
    }

    [Fact]
    public void The_share_in_order_counts_the_pairs_whose_links_tell_an_order()
    {
        // The places are 3, 4, 1.5, none and 0, so only the first two words are in order.
        Assert.Equal(1 / 6.0, OrderScores.Score(Pair, [0, 1, 2, 3, 4]).PairsInOrder, 1e-12);
        Assert.Equal(new OrderScore(PairsInOrder: 1, Crossings: 0), OrderScores.Score(Pair, [4, 3, 2, 0, 1]));
    }

    /// <summary>Each as its inverted nodes, outer ones first.</summary>
    private static IEnumerable<Inversion[]> Trees(int start, int end)
    {
        IEnumerable<Inversion[]> ofTwoHalves =
            from split in Enumerable.Range(start + 1, end - start - 1)
            from left in Trees(start, split)
            from right in Trees(split, end)
            from tree in new Inversion[][] { [.. left, .. right], [new(start, split, end), .. left, .. right] }
            select tree;
        return ofTwoHalves.DefaultIfEmpty([]);
    }

    private static int[] OrderOf(IEnumerable<Inversion> tree, int count)
    {
        static Candidate Swap(Inversion node) => new(node.Start, node.End - 1, 1, Swapped: true) { Split = node.Split };
        return new TreeOrder([.. tree.Select(Swap)], new Enclosures(Sentence.Of([], TokenRules.Spaced))).Permutation(count);
    }

    /// <summary>Multiples of 1/64, which a packed feature holds exactly.</summary>
    private static Dictionary<ulong, float> RandomWeights()
    {
        var random = new Random(1);
        return Differentiate([]).Gradient.Keys.ToDictionary(key => key, _ => random.Next(-64, 65) / 64f);
    }

    private static HashedWeights TableOf(Dictionary<ulong, float> weights) =>
        new([.. weights.Select(item => HashedWeights.Pack(item.Key, item.Value)).Order()]);

    private static (double Nats, Dictionary<ulong, double> Gradient) Differentiate(Dictionary<ulong, float> weights)
    {
        Dictionary<ulong, double> gradient = [];
        void Add(ReadOnlySpan<ulong> keys, float derivative, ulong flip)
        {
            foreach (ulong key in keys)
            {
                gradient[key ^ flip] = gradient.GetValueOrDefault(key ^ flip) + derivative;
            }
        }

        var sentence = new PlacedSentence(Pair.TaggedSource, new TargetPlaces(Pair.Source.Length, Pair.Links), Hash: 1);
        Loss loss = new SwapLikelihood(new TreeFeatures(Templates, Attributes)).Differentiate(sentence, TableOf(weights), Add);
        return (loss.Nats, gradient);
    }
}
