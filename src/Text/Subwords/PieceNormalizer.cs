using System.Runtime.CompilerServices;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Subwords;

/// <summary>What a SentencePiece model does to a line before it splits it.</summary>
/// <param name="Rules">Null if characters stay as they are.</param>
/// <param name="Protected">Pieces that the rules do not touch.</param>
/// <param name="AddsSpace">Whether a line gets a space, to mark its first word too: <c>add_dummy_prefix</c>.</param>
/// <param name="RemovesExtraSpaces">Whether spaces go at both ends and after a space: <c>remove_extra_whitespaces</c>.</param>
/// <param name="MarksEnds">Whether the added space goes last: <c>treat_whitespace_as_suffix</c>.</param>
internal sealed record PieceNormalizer(
    CharacterMap? Rules,
    Trie Protected,
    bool AddsSpace,
    bool RemovesExtraSpaces,
    bool MarksEnds
)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NormalizedText Normalize(ReadOnlySpan<char> line)
    {
        var normalized = new NormalizedText(MarksEnds, line.Length + 1);
        int at = RemovesExtraSpaces ? LeadingSpaces(line) : 0;
        if (at == line.Length)
        {
            return normalized;
        }

        normalized.Append(AddsSpace && !MarksEnds ? " " : "", new Token(at, at));
        bool followsSpace = true;
        while (at < line.Length)
        {
            ReadOnlySpan<char> next = NormalizeStart(line[at..], out int length);
            next = RemovesExtraSpaces && followsSpace ? next.TrimStart(' ') : next;
            followsSpace = next.IsEmpty ? followsSpace : next[^1] == ' ';
            normalized.Append(next, new Token(at, at + length));
            at += length;
        }

        if (RemovesExtraSpaces)
        {
            normalized.TrimEnd();
        }

        normalized.Append(AddsSpace && MarksEnds ? " " : "", new Token(at, at));
        return normalized;
    }

    private int LeadingSpaces(ReadOnlySpan<char> line)
    {
        int at = 0;
        while (at < line.Length && NormalizeStart(line[at..], out int length) is " ")
        {
            at += length;
        }

        return at;
    }

    /// <summary>What the first <paramref name="length"/> code units of the text become.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<char> NormalizeStart(ReadOnlySpan<char> text, out int length)
    {
        length = Protected.LongestAtStartOf(text);
        if (length > 0)
        {
            return text[..length];
        }

        if (Rules?.LongestAtStartOf(text) is { Length: > 0 } rule)
        {
            length = rule.Length;
            return rule.Replacement;
        }

        length = NormalizedText.FirstLength(text);
        return text[..length];
    }
}
