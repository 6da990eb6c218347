using System.Text;
using MtPrep.Alignment.Links;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering;

/// <summary>A match of a pattern, from token <paramref name="First"/> to token <paramref name="Last"/>, and what was decided.</summary>
internal readonly record struct Candidate(int Pattern, int First, int Last, float Probability, bool Swapped);

/// <summary>Tokens <paramref name="Start"/> to before <paramref name="End"/>, which come out as the tokens in <paramref name="Order"/>.</summary>
internal sealed record SwappedPhrase(int Start, int End, int[] Order);

/// <summary>The decisions for one sentence.</summary>
internal sealed record Reordered(IReadOnlyList<Candidate> Candidates, IReadOnlyList<SwappedPhrase> Phrases)
{
    public static Reordered Unchanged { get; } = new([], []);

    /// <summary>The links of a sentence whose tokens now stand in this <paramref name="order"/>. Those of dropped tokens are gone.</summary>
    public static Link[] Follow(Link[] links, int[] order) =>
        [
            .. order
                .Index()
                .Join(links, token => token.Item, link => link.Source, (token, link) => link with { Source = token.Index }),
        ];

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

    /// <summary>Writes each segment between the <paramref name="cuts"/>. Outside swapped phrases, every character is the input's.</summary>
    public string[] Render(Sentence sentence, int[] cuts)
    {
        string[] segments = new string[sentence.Length == 0 ? 0 : cuts.Length + 1];
        var text = new StringBuilder();
        for (int segment = 0, next = 0; segment < segments.Length; segment++)
        {
            int end = segment < cuts.Length ? cuts[segment] : sentence.Length;
            int copied = sentence.Tokens[segment == 0 ? 0 : cuts[segment - 1]].Start;
            for (text.Clear(); next < Phrases.Count && Phrases[next].End <= end; next++)
            {
                text.Append(sentence.Text.AsSpan(copied..sentence.Tokens[Phrases[next].Start].Start));
                text.AppendJoin(' ', Phrases[next].Order.Select(token => sentence.Forms[token]));
                copied = sentence.Tokens[Phrases[next].End - 1].End;
            }

            segments[segment] = text.Append(sentence.Text.AsSpan(copied..sentence.Tokens[end - 1].End)).ToString();
        }

        return segments;
    }
}
