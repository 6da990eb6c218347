using System.Text;
using MtPrep.Alignment.Links;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering;

/// <summary>A match of a pattern, from its first token to its last, and what was decided.</summary>
internal readonly record struct Candidate(int Pattern, int First, int Last, float Probability, bool Swapped);

/// <summary>The tokens from <paramref name="Start"/> to before <paramref name="End"/>, and the order they come out in.</summary>
internal sealed record SwappedPhrase(int Start, int End, int[] Order);

/// <summary>The decisions for one sentence.</summary>
internal sealed record Reordered(IReadOnlyList<Candidate> Candidates, IReadOnlyList<SwappedPhrase> Phrases)
{
    public static Reordered Unchanged { get; } = new([], []);

    /// <summary>The links of a sentence whose tokens now stand in this order. Those of dropped tokens are gone.</summary>
    public static Link[] Follow(Link[] links, int[] order)
    {
        ILookup<int, Link> bySource = links.ToLookup(link => link.Source);
        return [.. order.SelectMany((token, position) => bySource[token].Select(link => link with { Source = position }))];
    }

    /// <summary>For each token of the output, its position in the input. Dropped tokens are missing.</summary>
    public int[] Permutation(int tokenCount)
    {
        List<int> order = [];
        int next = 0;
        foreach (SwappedPhrase phrase in Phrases)
        {
            order.AddRange(Enumerable.Range(next, phrase.Start - next));
            order.AddRange(phrase.Order);
            next = phrase.End;
        }

        return [.. order, .. Enumerable.Range(next, tokenCount - next)];
    }

    /// <summary>Writes each segment between the cuts. Outside swapped phrases, every character is the input's.</summary>
    public string[] Render(Sentence sentence, int[] cuts)
    {
        string[] segments = new string[sentence.Length == 0 ? 0 : cuts.Length + 1];
        var text = new StringBuilder();
        int nextPhrase = 0;
        for (int segment = 0; segment < segments.Length; segment++)
        {
            int start = segment == 0 ? 0 : cuts[segment - 1];
            int end = segment < cuts.Length ? cuts[segment] : sentence.Length;
            int copiedTo = sentence.Tokens[start].Start;
            text.Clear();
            while (nextPhrase < Phrases.Count && Phrases[nextPhrase].End <= end)
            {
                SwappedPhrase phrase = Phrases[nextPhrase++];
                text.Append(sentence.Text.AsSpan(copiedTo..sentence.Tokens[phrase.Start].Start));
                text.AppendJoin(' ', phrase.Order.Select(token => sentence.Forms[token]));
                copiedTo = sentence.Tokens[phrase.End - 1].End;
            }

            segments[segment] = text.Append(sentence.Text.AsSpan(copiedTo..sentence.Tokens[end - 1].End)).ToString();
        }

        return segments;
    }
}
