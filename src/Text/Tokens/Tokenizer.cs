using System.Runtime.CompilerServices;
using System.Text;

namespace MtPrep.Text.Tokens;

/// <summary>Cuts a line into tokens. Every character but white space lands in exactly one, and none is rewritten.</summary>
internal static class Tokenizer
{
    /// <summary>Fills <paramref name="tokens"/>. Text that is already <paramref name="tokenized"/> splits on white space only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Split(ReadOnlySpan<char> text, bool tokenized, List<Token> tokens)
    {
        tokens.Clear();
        for (int start = 0; start < text.Length;)
        {
            if (Characters.IsSpace(text[start]))
            {
                start++;
            }
            else if (tokenized)
            {
                start = Add(tokens, start, NextSpace(text, start));
            }
            else
            {
                start = Characters.StartsWord(Characters.At(text, start))
                    ? AddWord(text, start, tokens)
                    : Add(tokens, start, SymbolEnd(text, start));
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddWord(ReadOnlySpan<char> text, int start, List<Token> tokens)
    {
        int end = WordEnd(text, start);
        if (ProtectedSpans.Address(text[start..], end - start) is > 0 and int length)
        {
            return Add(tokens, start, start + length);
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
                return Add(tokens, Add(tokens, start, end), next);
            }

            end = next;
        }

        if (text[end..] is ['.', ..] and not ['.', '.', ..] && WordEndings.IsAbbreviated(text[start..end]))
        {
            return Add(tokens, start, end + 1);
        }

        int verbEnd = Add(tokens, start, start + WordEndings.WithoutPronoun(text[start..end]));
        return verbEnd < end ? Add(tokens, verbEnd, end) : end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WordEnd(ReadOnlySpan<char> text, int position)
    {
        while (position < text.Length)
        {
            if (char.IsAsciiLetterOrDigit(text[position]) || JoinsWord(text, position))
            {
                position++;
            }
            else if (Characters.At(text, position) is var rune && (Characters.StartsWord(rune) || Characters.IsMark(rune)))
            {
                position += rune.Utf16SequenceLength;
            }
            else
            {
                break;
            }
        }

        return position;
    }

    /// <summary>Punctuation inside <c>porte-parole</c>, <c>file.txt</c>, <c>3,5</c> and <c>12:30</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool JoinsWord(ReadOnlySpan<char> text, int position) =>
        text[position] switch
        {
            '-' or '‑' or '.' => StartsWordAt(text, position + 1),
            ',' or ':' => char.IsAsciiDigit(text[position - 1])
                && position + 1 < text.Length
                && char.IsAsciiDigit(text[position + 1]),
            _ => false,
        };

    private static bool StartsWordAt(ReadOnlySpan<char> text, int position) =>
        position < text.Length && Characters.StartsWord(Characters.At(text, position));

    private static int SymbolEnd(ReadOnlySpan<char> text, int start)
    {
        if (ProtectedSpans.Markup(text[start..]) is > 0 and int length)
        {
            return start + length;
        }

        int end = start + Characters.At(text, start).Utf16SequenceLength;
        while (
            end < text.Length
            && Characters.At(text, end) is Rune next
            && (Characters.IsMark(next) || (text[start], text[end]) is ('.', '.'))
        )
        {
            end += next.Utf16SequenceLength;
        }

        return end;
    }
}
