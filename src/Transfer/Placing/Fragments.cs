using MtPrep.Text.Tokens;

namespace MtPrep.Transfer.Placing;

/// <summary>
/// A text as the stretches that no edge divides: its tokens, some of which may have been cut. Gap g lies before fragment g.
/// </summary>
/// <param name="Text">The whole text.</param>
/// <param name="Ranges">Where each fragment stands in it.</param>
/// <param name="Words">Each fragment, folded for the aligner.</param>
/// <param name="IsInsideToken">By gap.</param>
/// <param name="Rules">How fragments are folded.</param>
internal sealed record Fragments(string Text, Token[] Ranges, string[] Words, bool[] IsInsideToken, TokenRules Rules)
{
    private static readonly Comparer<Token> ByEnd = Comparer<Token>.Create((a, b) => a.End - b.End);

    public int Count => Ranges.Length;

    public string this[int fragment] => Text[Ranges[fragment].Start..Ranges[fragment].End];

    /// <summary>Its tokens, of which those of one code are one fragment.</summary>
    public static Fragments Of(Sentence sentence)
    {
        if (sentence.Codes.All.Count == 0)
        {
            return new Fragments(sentence.Text, sentence.Tokens, sentence.Words, new bool[sentence.Length + 1], sentence.Rules);
        }

        int[] bounds = [.. Enumerable.Range(0, sentence.Length + 1).Where(gap => !sentence.Codes.Binds(gap))];
        Token[] ranges = new Token[bounds.Length - 1];
        string[] words = new string[ranges.Length];
        for (int fragment = 0; fragment < ranges.Length; fragment++)
        {
            ranges[fragment] = new Token(sentence.Tokens[bounds[fragment]].Start, sentence.Tokens[bounds[fragment + 1] - 1].End);
            words[fragment] = sentence.Words[bounds[fragment]];
        }

        return new Fragments(sentence.Text, ranges, words, new bool[bounds.Length], sentence.Rules);
    }

    /// <summary>All of a text but the white space at its ends, as one fragment that has no word.</summary>
    public static Fragments Whole(string text, TokenRules rules)
    {
        int start = text.TakeWhile(Characters.IsSpace).Count();
        int end = text.Length;
        while (end > start && Characters.IsSpace(text[end - 1]))
        {
            end--;
        }

        return new Fragments(text, start < end ? [new Token(start, end)] : [], Words: [], [false, false], rules);
    }

    public bool Has(int fragment) => fragment >= 0 && fragment < Count;

    /// <summary>The number of fragments that end at or before an offset.</summary>
    public int GapAt(int offset)
    {
        int found = Array.BinarySearch(Ranges, new Token(offset, offset), ByEnd);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>The fragments that have any character of a range.</summary>
    public Stretch Holding(Token range)
    {
        int last = GapAt(range.End);
        return new Stretch(GapAt(range.Start), range.End > EndOfGap(last) ? last + 1 : last);
    }

    public bool IsEnd(int gap) => gap == 0 || gap == Count;

    /// <summary>Whether all of the text but white space lies on one side of an offset.</summary>
    public bool IsAtEnd(int offset) => offset <= EndOfGap(0) || offset >= StartOfGap(Count);

    /// <summary>Where the white space of a gap starts.</summary>
    public int StartOfGap(int gap) => gap == 0 ? 0 : Ranges[gap - 1].End;

    public int EndOfGap(int gap) => gap == Count ? Text.Length : Ranges[gap].Start;

    /// <summary>Whether the fragment is punctuation or the like.</summary>
    public bool IsSymbol(int fragment) => Seams.KindOf(Characters.At(Text, Ranges[fragment].Start)) == CharacterKind.Symbol;

    /// <summary>Cuts whole tokens at these offsets, each of which lies inside one.</summary>
    public Fragments Cut(HashSet<int> offsets)
    {
        int[] starts = [.. Ranges.Select(range => range.Start).Concat(offsets).Order()];
        int[] ends = [.. Ranges.Select(range => range.End).Concat(offsets).Order()];
        Token[] ranges = [.. starts.Zip(ends, (start, end) => new Token(start, end))];
        string[] words = Array.ConvertAll(ranges, range => Rules.Fold(range.In(Text).ToString()));
        return new Fragments(Text, ranges, words, [.. starts.Select(offsets.Contains), false], Rules);
    }
}
