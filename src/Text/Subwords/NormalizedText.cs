using System.Runtime.InteropServices;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Subwords;

/// <summary>A line as a model splits it, and the part of the original that each of its code units stands for.</summary>
/// <param name="marksEnds">Whether a space marks the end of the word before it, and not the start of the next.</param>
/// <param name="capacity">The expected length.</param>
internal sealed class NormalizedText(bool marksEnds, int capacity)
{
    /// <summary>What a space becomes.</summary>
    public const char SpaceMark = '▁';

    private readonly List<char> _text = new(capacity);
    private readonly List<Token> _origins = new(capacity);

    public ReadOnlySpan<char> Text => CollectionsMarshal.AsSpan(_text);

    /// <summary>The number of code units in the first character.</summary>
    public static int FirstLength(ReadOnlySpan<char> text) => text.Length > 1 && char.IsSurrogatePair(text[0], text[1]) ? 2 : 1;

    public void Append(ReadOnlySpan<char> text, Token origin)
    {
        foreach (char unit in text)
        {
            _text.Add(unit == ' ' ? SpaceMark : unit);
            _origins.Add(origin);
        }
    }

    public void TrimEnd()
    {
        int length = Text.TrimEnd(SpaceMark).Length;
        CollectionsMarshal.SetCount(_text, length);
        CollectionsMarshal.SetCount(_origins, length);
    }

    /// <summary>
    /// What a piece stands for, without the spaces around it. A piece of spaces alone stands for the nearest character of the
    /// word that it marks, or for nothing if it marks none.
    /// </summary>
    public Token OriginOf(int start, int end)
    {
        ReadOnlySpan<char> piece = Text[start..end];
        int first = piece.IndexOfAnyExcept(SpaceMark);
        if (first >= 0)
        {
            return new Token(_origins[start + first].Start, _origins[start + piece.LastIndexOfAnyExcept(SpaceMark)].End);
        }

        int marked = marksEnds ? start - 1 : end;
        bool marksWord = marked >= 0 && marked < _text.Count && _text[marked] != SpaceMark;
        return marksWord ? _origins[marked] : new Token(_origins[start].Start, _origins[start].Start);
    }
}
