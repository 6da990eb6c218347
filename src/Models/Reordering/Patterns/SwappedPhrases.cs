using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>The tokens from <paramref name="Start"/> to before <paramref name="End"/>, and the order they come out in.</summary>
internal sealed record SwappedPhrase(int Start, int End, int[] Order);

/// <summary>Every match of a pattern in a sentence, and the <paramref name="Phrases"/> that were swapped.</summary>
internal sealed record SwappedPhrases(IReadOnlyList<Candidate> Candidates, IReadOnlyList<SwappedPhrase> Phrases)
    : Reordered(Candidates)
{
    public override int[] Permutation(int tokenCount)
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

    /// <summary>Outside swapped phrases, every character is the input's.</summary>
    public override string[] Render(Sentence sentence, int[] cuts)
    {
        List<string> segments = [];
        var text = new StringBuilder();
        int nextPhrase = 0;
        foreach ((int start, int end) in SegmentsOf(sentence, cuts))
        {
            int copiedTo = sentence.Tokens[start].Start;
            text.Clear();
            while (nextPhrase < Phrases.Count && Phrases[nextPhrase].End <= end)
            {
                SwappedPhrase phrase = Phrases[nextPhrase++];
                text.Append(sentence.Text.AsSpan(copiedTo..sentence.Tokens[phrase.Start].Start));
                text.AppendJoin(' ', phrase.Order.Select(token => sentence.Forms[token]));
                copiedTo = sentence.Tokens[phrase.End - 1].End;
            }

            segments.Add(text.Append(sentence.Text.AsSpan(copiedTo..sentence.Tokens[end - 1].End)).ToString());
        }

        return [.. segments];
    }
}
