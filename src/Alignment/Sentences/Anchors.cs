namespace MtPrep.Alignment.Sentences;

/// <summary>
/// Finds the rough course of a text from sentences that share rare terms, wherever in the text they are. So an omission of any
/// length lies between two anchors, and need not be found by a search.
/// </summary>
internal static class Anchors
{
    /// <summary>A term in more sentences of a text than this is no landmark.</summary>
    private const int MostSentences = 12;
    private const float LeastProbability = 0.2f;
    private const double LeastWeight = 1;

    /// <summary>The heaviest chain in which both sides advance, from the text's start to its end.</summary>
    public static Node[] Chain(TermCorpus corpus, TextRange text, WordTable table)
    {
        (Node Node, double Weight)[] anchors =
        [
            .. from anchor in Candidates(corpus, text, table)
               where anchor.Value > LeastWeight
               orderby anchor.Key.Source, anchor.Key.Target descending
               select (anchor.Key, anchor.Value - LeastWeight),
        ];

        // A Fenwick tree gives the heaviest chain that ends before each target sentence.
        var heaviest = new (double Weight, int LastPlusOne)[text.TargetCount + 1];
        (double Weight, int LastPlusOne) Before(int target)
        {
            (double, int) best = default;
            for (; target > 0; target &= target - 1)
            {
                best = heaviest[target].Weight > best.Item1 ? heaviest[target] : best;
            }

            return best;
        }

        int[] previous = new int[anchors.Length];
        foreach ((int index, (Node node, double weight)) in anchors.Index())
        {
            (double before, previous[index]) = Before(node.Target);
            for (int at = node.Target + 1; at < heaviest.Length; at += at & -at)
            {
                heaviest[at] = before + weight > heaviest[at].Weight ? (before + weight, index + 1) : heaviest[at];
            }
        }

        Stack<Node> chain = new([new Node(text.SourceCount, text.TargetCount)]);
        for (int last = Before(text.TargetCount).LastPlusOne; last > 0; last = previous[last - 1])
        {
            chain.Push(anchors[last - 1].Node);
        }

        return [default, .. chain];
    }

    private static Dictionary<Node, double> Candidates(TermCorpus corpus, TextRange text, WordTable table)
    {
        Dictionary<int, List<Use>> sources = RareTerms(corpus.Source, text.SourceStart, text.SourceCount);
        Dictionary<int, List<Use>> targets = RareTerms(corpus.Target, text.TargetStart, text.TargetCount);
        Dictionary<Node, double> weights = [];
        foreach ((int term, List<Use> uses) in sources.Where(term => term.Value.Count <= MostSentences))
        {
            for (int pair = table.Pairs.RowStart[term]; pair < table.Pairs.RowStart[term + 1]; pair++)
            {
                if (table.Counts[pair] * table.Source.Scale[uses[0].Token] < LeastProbability
                    || targets.GetValueOrDefault(table.Pairs.Target[pair]) is not { Count: <= MostSentences } others
                    || table.Counts[pair] * table.Target.Scale[others[0].Token] < LeastProbability)
                {
                    continue;
                }

                double weight = Math.Log((double)MostSentences * 2 / Math.Max(uses.Count, others.Count)) / 2;
                foreach (Node node in from use in uses from other in others select new Node(use.Sentence, other.Sentence))
                {
                    weights[node] = weights.GetValueOrDefault(node) + weight;
                }
            }
        }

        return weights;
    }

    /// <summary>The sentences of each term, up to one more than the most.</summary>
    private static Dictionary<int, List<Use>> RareTerms(Side side, int start, int count)
    {
        Dictionary<int, List<Use>> uses = [];
        for (int sentence = 0; sentence < count; sentence++)
        {
            for (int token = side.FirstToken[start + sentence]; token < side.FirstToken[start + sentence + 1]; token++)
            {
                List<Use> its = uses.GetValueOrDefault(side.Tokens[token]) ?? (uses[side.Tokens[token]] = []);
                if (its.Count <= MostSentences && (its is [] || its[^1].Sentence != sentence))
                {
                    its.Add(new Use(sentence, token));
                }
            }
        }

        return uses;
    }

    private readonly record struct Use(int Sentence, int Token);
}
