using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Streaming;
using MtPrep.Tagging.Features;
using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>
/// Finds the best order of a sentence. Swapping words a and b gains (p(swap) − threshold) / √(b − a): near words matter more to a
/// translator, and far ones are many. One for each thread.
/// </summary>
internal sealed class TreeDecoder(TreeFeatures features, HashedWeights weights, CharacterBonds bonds, double threshold)
{
    private const int MostWords = MovableRuns.MostWords;

    /// <summary>The search counts gains in these parts of 1.</summary>
    private const double Scale = 1 << 20;

    /// <summary>More than all the pairs of a run could gain.</summary>
    private const long Forbidden = -(1L << 40);

    private static readonly double[] WeightByDistance = [0, .. Enumerable.Range(1, MostWords).Select(d => Scale / Math.Sqrt(d))];

    private readonly SwapOdds _odds = new(features);
    private readonly TreeSearch _search = new();
    private readonly long[] _gains = new long[MostWords * MostWords];
    private readonly long[] _costs = new long[MostWords + 1];
    private readonly ulong[] _keys = new ulong[MostWords * features.KeysOfPair];

    public TreeOrder Decode(Sentence sentence, Passage passage, int[] cuts)
    {
        _odds.Load(passage, weights);
        var marks = new Enclosures(sentence);
        int[] placeholders =
            [.. sentence.Codes.All.Where(item => Placeholders.TakesNextArgument(item.Code)).Select(item => item.First)];
        List<Candidate> swaps = [];
        var runs = new MovableRuns(sentence, straightness: gap => _odds.Between(gap - 1, gap).Straight);
        foreach (int[] bounds in runs.Find(marks, cuts))
        {
            int items = bounds.Length - 1;
            for (int item = 0; item < items; item++)
            {
                SumGains(bounds, item, _gains.AsSpan(item * items, items));
            }

            KeepInOrder(placeholders, bounds);
            swaps.AddRange(_search.Best(_gains, CostsOfParting(sentence, bounds)).Select(node => Describe(node, bounds)));
        }

        return new TreeOrder([.. swaps.OrderBy(swap => swap.First).ThenByDescending(swap => swap.Last)], marks);
    }

    /// <summary>Fills the row of one item with what a swap with each later item would gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumGains(int[] bounds, int item, Span<long> gains)
    {
        gains.Clear();
        int firstRight = bounds[item + 1];
        int keyCount = features.KeysOfPair;
        for (int left = bounds[item]; left < firstRight; left++)
        {
            for (int right = firstRight; right < bounds[^1]; right++)
            {
                features.OfPair(left, right, _keys.AsSpan((right - firstRight) * keyCount));
            }

            weights.Request(_keys.AsSpan(0, (bounds[^1] - firstRight) * keyCount));
            int other = item;
            for (int right = firstRight; right < bounds[^1]; right++)
            {
                other += right == bounds[other + 1] ? 1 : 0;
                double p = _odds.Probability(left, right, _keys.AsSpan((right - firstRight) * keyCount, keyCount));
                gains[other] += (long)((p - threshold) * WeightByDistance[right - left]);
            }
        }
    }

    /// <summary>Parting two characters costs their bond, so that a word is not broken for a slight gain.</summary>
    private ReadOnlySpan<long> CostsOfParting(Sentence sentence, int[] bounds)
    {
        for (int k = 1; k < bounds.Length - 1; k++)
        {
            float bond = bonds.Between(sentence.Words[bounds[k] - 1], sentence.Words[bounds[k]]);
            _costs[k] = (long)(Scale * bond);
        }

        _costs[bounds.Length - 1] = 0;
        return _costs.AsSpan(0, bounds.Length);
    }

    /// <summary>Forbids any swap of two items that hold some of these rising tokens.</summary>
    private void KeepInOrder(int[] tokens, int[] bounds)
    {
        int items = bounds.Length - 1;
        int previous = -1;
        for (int item = 0; item < items; item++)
        {
            int found = Array.BinarySearch(tokens, bounds[item]);
            int next = found < 0 ? ~found : found;
            if (next == tokens.Length || tokens[next] >= bounds[item + 1])
            {
                continue;
            }

            if (previous >= 0)
            {
                _gains[(previous * items) + item] = Forbidden;
            }

            previous = item;
        }
    }

    /// <summary>Its probability is the weighted mean of its pairs'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Candidate Describe(Inversion node, int[] bounds)
    {
        (int start, int split, int end) = (bounds[node.Start], bounds[node.Split], bounds[node.End]);
        double weight = 0;
        for (int left = start; left < split; left++)
        {
            for (int right = split; right < end; right++)
            {
                weight += WeightByDistance[right - left];
            }
        }

        return new Candidate(start, end - 1, (float)(threshold + (_search.GainOf(node) / weight)), Swapped: true)
        {
            Split = split,
        };
    }
}
