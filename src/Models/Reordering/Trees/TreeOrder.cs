using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>The inverted nodes of a sentence's tree, and its <paramref name="Marks"/>. No token is dropped.</summary>
internal sealed record TreeOrder(IReadOnlyList<Candidate> Candidates, Enclosures Marks) : Reordered(Candidates)
{
    /// <summary>Each node moves either half by the length of the other, and the moves of nested nodes add up.</summary>
    public override int[] Permutation(int tokenCount)
    {
        int[] changesOfShift = new int[tokenCount + 1];
        foreach (Candidate node in Candidates)
        {
            (int start, int split, int end) = (node.First, node.Split!.Value, node.Last + 1);
            changesOfShift[start] += end - split;
            changesOfShift[split] -= end - start;
            changesOfShift[end] += split - start;
        }

        int[] order = new int[tokenCount];
        int shift = 0;
        for (int token = 0; token < tokenCount; token++)
        {
            shift += changesOfShift[token];
            order[token + shift] = token;
        }

        return order;
    }

    public override string[] Render(Sentence sentence, int[] cuts)
    {
        int[] order = Permutation(sentence.Length);
        return [.. SegmentsOf(sentence, cuts).Select(segment => Write(sentence, order.AsSpan(segment.Start..segment.End)))];
    }

    private static bool IsWrittenWithoutSpaces(Sentence sentence, int token) =>
        MovementRules.IsUnspaced(sentence.Forms[token]) && (
            sentence.TouchesPrevious(token) || sentence.TouchesPrevious(token + 1)
        );

    private string Write(Sentence sentence, ReadOnlySpan<int> tokens)
    {
        var text = new StringBuilder(sentence.Forms[tokens[0]]);
        for (int next = 1; next < tokens.Length; next++)
        {
            text.Append(SpaceBetween(sentence, tokens[next - 1], tokens[next])).Append(sentence.Forms[tokens[next]]);
        }

        return text.ToString();
    }

    /// <summary>Neighbours keep the space that they had, and a mark keeps the space on its inner side.</summary>
    private ReadOnlySpan<char> SpaceBetween(Sentence sentence, int before, int after)
    {
        if (after == before + 1 || (after > 0 && Marks.Closes(after)))
        {
            return sentence.SpaceBefore(after);
        }

        if (before + 1 < sentence.Length && Marks.Opens(before))
        {
            return sentence.SpaceBefore(before + 1);
        }

        return IsWrittenWithoutSpaces(sentence, before) || IsWrittenWithoutSpaces(sentence, after) ? "" : " ";
    }
}
