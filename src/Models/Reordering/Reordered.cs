using MtPrep.Alignment.Links;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering;

/// <summary>A phrase whose parts could change places, from its first token to its last, and what was decided.</summary>
internal readonly record struct Candidate(int First, int Last, float Probability, bool Swapped)
{
    /// <summary>The index of the pattern that it matches, if patterns found it.</summary>
    public int Pattern { get; init; }

    /// <summary>The first token of that match, which the phrase may reach beyond.</summary>
    public int MatchStart { get; init; }

    /// <summary>The first token of its second half, if it is a node of a tree.</summary>
    public int? Split { get; init; }
}

/// <summary>The decisions for one sentence.</summary>
internal abstract record Reordered(IReadOnlyList<Candidate> Candidates)
{
    public static Reordered Unchanged { get; } = new SameOrder();

    /// <summary>The links of a sentence whose tokens now stand in this order. Those of dropped tokens are gone.</summary>
    public static Link[] Follow(Link[] links, int[] order)
    {
        ILookup<int, Link> bySource = links.ToLookup(link => link.Source);
        return [.. order.SelectMany((token, position) => bySource[token].Select(link => link with { Source = position }))];
    }

    /// <summary>For each token of the output, its position in the input. Dropped tokens are missing.</summary>
    public abstract int[] Permutation(int tokenCount);

    /// <summary>Writes each segment between the cuts. An empty sentence has none.</summary>
    public abstract string[] Render(Sentence sentence, int[] cuts);

    /// <summary>The first token of each segment, and the one after its last.</summary>
    protected static IEnumerable<(int Start, int End)> SegmentsOf(Sentence sentence, int[] cuts)
    {
        for (int cut = 0; cut <= cuts.Length && sentence.Length > 0; cut++)
        {
            yield return (cut == 0 ? 0 : cuts[cut - 1], cut == cuts.Length ? sentence.Length : cuts[cut]);
        }
    }

    private sealed record SameOrder() : Reordered([])
    {
        public override int[] Permutation(int tokenCount) => [.. Enumerable.Range(0, tokenCount)];

        public override string[] Render(Sentence sentence, int[] cuts) =>
            [.. SegmentsOf(sentence, cuts).Select(segment => sentence.Slice(segment.Start, segment.End))];
    }
}
