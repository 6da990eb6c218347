using System.Runtime.CompilerServices;
using System.Text;

namespace MtPrep.Text.Tokens;

/// <summary>Cuts a line into tokens. Every character but white space lands in exactly one, and none is rewritten.</summary>
internal static class Tokenizer
{
    /// <summary>Fills <paramref name="tokens"/>. Text already <paramref name="tokenized"/> splits on white space only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Split(ReadOnlySpan<char> text, bool tokenized, List<Token> tokens)
    {
        tokens.Clear();
        int start = 0;
        while (start < text.Length)
        {
            if (Characters.IsSpace(text[start]))
            {
                start++;
            }
            else if (tokenized)
            {
                start = Add(tokens, start, NextSpace(text, start));
            }
            else if (Characters.StartsWord(Characters.At(text, start)))
            {
                start = AddWord(text, start, tokens);
            }
            else
            {
                start = Add(tokens, start, SymbolEnd(text, start));
            }
        }
    }

    /// <summary>The white-space-separated fields of a line.</summary>
    public static string[] Fields(string line)
    {
        var tokens = new List<Token>();
        Split(line, tokenized: true, tokens);
        return [.. tokens.Select(token => line[token.Start..token.End])];
    }

    /// <summary>Adds a token, and returns its end.</summary>
    private static int Add(List<Token> tokens, int start, int end)
    {
        tokens.Add(new Token(start, end));
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextSpace(ReadOnlySpan<char> text, int position)
    {
        while (position < text.Length && !Characters.IsSpace(text[position]))
        {
            position++;
        }

        return position;
    }

    /// <summary>Adds a word, in two tokens if it ends in <c>'s</c> or <c>-il</c> or the like, and returns its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddWord(ReadOnlySpan<char> text, int start, List<Token> tokens)
    {
        int end = WordEnd(text, start);
        int addressLength = ProtectedSpans.AddressLength(text[start..], end - start);
        if (addressLength > 0)
        {
            return Add(tokens, start, start + addressLength);
        }

        while (end < text.Length && Characters.IsApostrophe(text[end]))
        {
            bool wordFollows = StartsWordAt(text, end + 1);
            bool closesQuote = !wordFollows && start > 0 && Characters.IsApostrophe(text[start - 1]);
            if (WordEndings.IsElided(text[start..end]) && !closesQuote)
            {
                return Add(tokens, start, end + 1);
            }

            if (!wordFollows)
            {
                break;
            }

            int next = WordEnd(text, end + 1);
            if (WordEndings.IsContracted(text[(end + 1)..next]))
            {
                Add(tokens, start, end);
                return Add(tokens, end, next);
            }

            end = next;
        }

        bool oneStopFollows = text[end..] is ['.', ..] and not ['.', '.', ..];
        if (oneStopFollows && WordEndings.IsAbbreviated(text[start..end]))
        {
            return Add(tokens, start, end + 1);
        }

        int pronounStart = start + WordEndings.LengthWithoutPronoun(text[start..end]);
        Add(tokens, start, pronounStart);
        if (pronounStart < end)
        {
            Add(tokens, pronounStart, end);
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WordEnd(ReadOnlySpan<char> text, int position)
    {
        while (position < text.Length)
        {
            if (char.IsAsciiLetterOrDigit(text[position]) || JoinsWord(text, position))
            {
                position++;
                continue;
            }

            Rune rune = Characters.At(text, position);
            if (!Characters.StartsWord(rune) && !Characters.IsMark(rune))
            {
                break;
            }

            position += rune.Utf16SequenceLength;
        }

        return position;
    }

    /// <summary>Punctuation inside <c>porte-parole</c>, <c>file.txt</c>, <c>3,5</c> and <c>12:30</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool JoinsWord(ReadOnlySpan<char> text, int position) => text[position] switch
    {
        '-' or '‑' or '.' => StartsWordAt(text, position + 1),
        ',' or ':' => IsBetweenDigits(text, position),
        _ => false,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBetweenDigits(ReadOnlySpan<char> text, int position) =>
        char.IsAsciiDigit(text[position - 1]) && position + 1 < text.Length && char.IsAsciiDigit(text[position + 1]);

    private static bool StartsWordAt(ReadOnlySpan<char> text, int position) =>
        position < text.Length && Characters.StartsWord(Characters.At(text, position));

    /// <summary>The end of a piece of markup, of a run of full stops, or of one character with its marks.</summary>
    private static int SymbolEnd(ReadOnlySpan<char> text, int start)
    {
        int markupLength = ProtectedSpans.MarkupLength(text[start..]);
        if (markupLength > 0)
        {
            return start + markupLength;
        }

        int end = start + Characters.At(text, start).Utf16SequenceLength;
        while (end < text.Length)
        {
            Rune next = Characters.At(text, end);
            bool continuesEllipsis = text[start] == '.' && text[end] == '.';
            if (!Characters.IsMark(next) && !continuesEllipsis)
            {
                break;
            }

            end += next.Utf16SequenceLength;
        }

        return end;
    }
}
