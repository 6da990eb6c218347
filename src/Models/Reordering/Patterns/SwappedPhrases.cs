using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>The tokens from <paramref name="Start"/> to before <paramref name="End"/>, and the order they come out in.</summary>
internal sealed record SwappedPhrase(int Start, int End, int[] Order);

/// <summary>Every match of a pattern in a sentence, and the <paramref name="Phrases"/> that were swapped.</summary>
internal sealed record SwappedPhrases(IReadOnlyList<Candidate> Candidates, IReadOnlyList<SwappedPhrase> Phrases)
    : Reordered(Candidates)
{
    /// <summary>The new order of a range of tokens that holds these phrases.</summary>
    public static int[] Order(IEnumerable<SwappedPhrase> phrases, int start, int end)
    {
        List<int> order = [];
        int next = start;
        foreach (SwappedPhrase phrase in phrases)
        {
            order.AddRange(Enumerable.Range(next, phrase.Start - next));
            order.AddRange(phrase.Order);
            next = phrase.End;
        }

        return [.. order, .. Enumerable.Range(next, end - next)];
    }

    public override int[] Permutation(int tokenCount) => Order(Phrases, 0, tokenCount);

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
                Write(text, sentence, phrase);
                copiedTo = sentence.Tokens[phrase.End - 1].End;
            }

            segments.Add(text.Append(sentence.Text.AsSpan(copiedTo..sentence.Tokens[end - 1].End)).ToString());
        }

        return [.. segments];
    }

    /// <summary>Words that were neighbours keep the space that they had. An elided word keeps off any other word.</summary>
    private static void Write(StringBuilder text, Sentence sentence, SwappedPhrase phrase)
    {
        bool followsElision = text.Length > 0 && sentence.TouchesPrevious(phrase.Start) && sentence.IsElision(phrase.Start - 1);
        text.Append(followsElision && sentence.Rules.Edition >= Edition.Third ? " " : "").Append(sentence.Forms[phrase.Order[0]]);
        for (int place = 1; place < phrase.Order.Length; place++)
        {
            (int before, int token) = (phrase.Order[place - 1], phrase.Order[place]);
            text.Append(token == before + 1 ? sentence.SpaceBefore(token) : " ").Append(sentence.Forms[token]);
        }
    }
}
