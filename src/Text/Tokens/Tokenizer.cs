using System.Runtime.CompilerServices;
using System.Text;
using MtPrep.Text.Markup;

namespace MtPrep.Text.Tokens;

/// <summary>Cuts a line into tokens. Every character but white space lands in exactly one, and none is rewritten.</summary>
internal static class Tokenizer
{
    /// <summary>Fills <paramref name="tokens"/>.</summary>
    public static void Split(ReadOnlySpan<char> text, TokenRules rules, List<Token> tokens)
    {
        tokens.Clear();
        if (rules.Tokenized)
        {
            SplitAtSpaces(text, start: 0, tokens);
        }
        else if (rules.Edition == Edition.First)
        {
            SplitRaw<FirstEditionWords>(text, tokens);
        }
        else
        {
            SplitRaw<UnicodeWords>(text, tokens);
            Graphemes.JoinSplitClusters(text, tokens);
        }
    }

    /// <summary>The white-space-separated fields of a line.</summary>
    public static string[] Fields(string line)
    {
        var tokens = new List<Token>();
        SplitAtSpaces(line, start: 0, tokens);
        return [.. tokens.Select(token => line[token.Start..token.End])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SplitAtSpaces(ReadOnlySpan<char> text, int start, List<Token> tokens)
    {
        // The search for one character has no branch for each letter, and most lines have no other space.
        bool hasOnlyPlainSpaces = !text.ContainsAny(Characters.UnusualSpaces);
        while (start < text.Length)
        {
            int end = hasOnlyPlainSpaces ? NextPlainSpace(text, start) : NextSpace(text, start);
            if (end > start)
            {
                Add(tokens, start, end);
            }

            start = end + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SplitRaw<TWords>(ReadOnlySpan<char> text, List<Token> tokens)
        where TWords : struct, IWordRules
    {
        int position = 0;
        foreach (Code code in CodeLexer.MayHaveCodes(text) ? CodeLexer.Read(text.ToString()).Codes : [])
        {
            // A URL may take in a code, or its start.
            position = SplitProse<TWords>(text, position, code.Start, tokens);
            position = position < code.End ? AddCode(text[..code.End], position, tokens) : position;
        }

        SplitProse<TWords>(text, position, text.Length, tokens);
    }

    /// <summary>
    /// A code is one token, unless that would hold other white space than plain spaces, which no output could show. Its tokens
    /// are then kept together by <see cref="TokenCodes.Binds"/>.
    /// </summary>
    private static int AddCode(ReadOnlySpan<char> text, int start, List<Token> tokens)
    {
        bool isOneToken = text[start] != ' ' && text[^1] != ' ';
        foreach (char c in text[start..])
        {
            isOneToken &= c == ' ' || !Characters.IsSpace(c);
        }

        if (isOneToken)
        {
            return Add(tokens, start, text.Length);
        }

        SplitAtSpaces(text, start, tokens);
        return text.Length;
    }

    /// <summary>Adds the tokens that start before <paramref name="limit"/>, and returns how far it has read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SplitProse<TWords>(ReadOnlySpan<char> text, int start, int limit, List<Token> tokens)
        where TWords : struct, IWordRules
    {
        while (start < limit)
        {
            if (Characters.IsSpace(text[start]))
            {
                start++;
            }
            else if (StartsWordAt<TWords>(text, start))
            {
                start = AddWord<TWords>(text, start, tokens);
            }
            else
            {
                start = Add(tokens, start, SymbolEnd<TWords>(text, start));
            }
        }

        return start;
    }

    /// <summary>Adds a token, and returns its end.</summary>
    private static int Add(List<Token> tokens, int start, int end)
    {
        tokens.Add(new Token(start, end));
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextPlainSpace(ReadOnlySpan<char> text, int position) =>
        text[position..].IndexOf(' ') is >= 0 and int distance ? position + distance : text.Length;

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
    private static int AddWord<TWords>(ReadOnlySpan<char> text, int start, List<Token> tokens)
        where TWords : struct, IWordRules
    {
        int end = WordEnd<TWords>(text, start);
        int addressLength = Addresses.Length<TWords>(text[start..], end - start);
        if (addressLength > 0)
        {
            return Add(tokens, start, start + addressLength);
        }

        while (end < text.Length && Characters.IsApostrophe(text[end]))
        {
            bool wordFollows = StartsWordAt<TWords>(text, end + 1);
            bool closesQuote = !wordFollows && start > 0 && Characters.IsApostrophe(text[start - 1]);
            if (WordEndings.IsElided(text[start..end]) && !closesQuote)
            {
                return Add(tokens, start, end + 1);
            }

            if (!wordFollows)
            {
                break;
            }

            int next = WordEnd<TWords>(text, end + 1);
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
    private static int WordEnd<TWords>(ReadOnlySpan<char> text, int position)
        where TWords : struct, IWordRules
    {
        while (position < text.Length && text[position] != ' ')
        {
            if (char.IsAsciiLetterOrDigit(text[position]))
            {
                position++;
                continue;
            }

            Rune rune = Characters.At(text, position);
            if (!TWords.StartsWord(rune) && !TWords.IsMark(rune) && !TWords.JoinsWord(text, position))
            {
                break;
            }

            position += rune.Utf16SequenceLength;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsWordAt<TWords>(ReadOnlySpan<char> text, int position)
        where TWords : struct, IWordRules =>
        position < text.Length && (char.IsAsciiLetter(text[position]) || TWords.StartsWord(Characters.At(text, position)));

    /// <summary>The end of a run of full stops, or of one character with its marks.</summary>
    private static int SymbolEnd<TWords>(ReadOnlySpan<char> text, int start)
        where TWords : struct, IWordRules
    {
        int end = start + Characters.At(text, start).Utf16SequenceLength;
        while (end < text.Length)
        {
            Rune next = Characters.At(text, end);
            bool continuesEllipsis = text[start] == '.' && text[end] == '.';
            if (!TWords.IsMark(next) && !continuesEllipsis)
            {
                break;
            }

            end += next.Utf16SequenceLength;
        }

        return end;
    }
}
