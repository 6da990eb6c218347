using MtPrep.MaxEnt.Streaming;
using MtPrep.Models.Context.Explaining;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>
/// Says why two phrases changed places: by μ − ν of each feature of the gap between them, and by the features of the pair that is
/// most for the swap. The <paramref name="features"/> must have the sentence loaded.
/// </summary>
internal sealed class TreeExplainer(TreeFeatures features, HashedWeights weights, Sentence sentence)
{
    public Explanation Explain(Candidate node)
    {
        (int start, int split, int end) = (node.First, node.Split!.Value, node.Last + 1);
        (int left, int right) = (
            from a in Enumerable.Range(start, split - start)
            from b in Enumerable.Range(split, end - split)
            select (Left: a, Right: b)
        ).MaxBy(pair => weights.Sum(KeysOf(pair.Left, pair.Right)));
        IEnumerable<Reason> reasons = OfSplit(split).Concat(OfPair(left, right)).Where(reason => reason.Weight != 0);
        return new Explanation(
            $"swap “{sentence.Slice(start, split)}” and “{sentence.Slice(split, end)}”, p(swap)",
            node.Probability,
            [.. reasons.OrderByDescending(reason => Math.Abs(reason.Weight))]
        );
    }

    private ulong[] KeysOf(int left, int right)
    {
        ulong[] keys = new ulong[features.KeysOfPair];
        features.OfPair(left, right, keys);
        return keys;
    }

    private IEnumerable<Reason> OfSplit(int gap)
    {
        ulong[] keys = new ulong[features.KeysOfSplit];
        features.OfSplit(gap, keys);
        Reason Describe(ulong key, string predicate) =>
            new(predicate, weights.Sum([key]) - weights.Sum([key], SwapOdds.Straight))
            {
                InWords = $"at the split, {PlainWords.Of(predicate)}",
            };
        return keys.Zip(features.NameSplit(gap), Describe);
    }

    private IEnumerable<Reason> OfPair(int left, int right)
    {
        Reason Describe(ulong key, PairPredicate pair) =>
            new($"left: {pair.Left}; right: {pair.Right}; distance: {pair.Distance}", weights.Sum([key]))
            {
                InWords = $"at “{sentence.Forms[left]}”, {PlainWords.Of(pair.Left)}; "
                    + $"{pair.Distance} on, at “{sentence.Forms[right]}”, {PlainWords.Of(pair.Right)}",
            };
        return KeysOf(left, right).Zip(features.NamePair(left, right), Describe);
    }
}
