using System.Buffers;

namespace MtPrep.Text.Tokens;

/// <summary>
/// Finds what translation must leave whole: URLs, e-mail addresses, placeholders, tags and entities. Each method gives the length
/// of the span that its text starts with, or 0 if there is none.
/// </summary>
internal static class ProtectedSpans
{
    /// <summary>Bounds each look ahead, which keeps tokenising linear in the line's length.</summary>
    private const int MaxLength = 256;

    /// <summary>The ideographic space.</summary>
    private const char HighestSpace = '\u3000';

    private const string LettersAndDigits = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    private const string PrintfConversions = "sdiufgxXcpr@";

    private static readonly SearchValues<char> NameCharacters = SearchValues.Create(LettersAndDigits + "_");
    private static readonly SearchValues<char> EmailCharacters = SearchValues.Create(LettersAndDigits + "._+-");
    private static readonly SearchValues<char> PrintfFlags = SearchValues.Create("0123456789$.-+#*lhz");
    private static readonly SearchValues<char> OtherSpaces = SearchValues.Create(ListOtherSpaces());

    public static int MarkupLength(ReadOnlySpan<char> text)
    {
        if (text[0] is not ('{' or '$' or '%' or '<' or '&'))
        {
            return 0;
        }

        // A plain space is the only white space that a token may hold.
        text = Limit(text);
        int otherSpace = text.IndexOfAny(OtherSpaces);
        if (otherSpace >= 0)
        {
            text = text[..otherSpace];
        }

        return text switch
        {
            ['{', '{', ..] => DoubleBracesLength(text),
            ['{', ..] => BracesLength(text, contentStart: 1),
            ['$' or '%', '{', ..] => BracesLength(text, contentStart: 2),
            ['%', ..] => PrintfFormatLength(text),
            ['<', '/', char first, ..] when char.IsAsciiLetter(first) => TagLength(text),
            ['<', char first, ..] when char.IsAsciiLetter(first) => TagLength(text),
            ['&', '#', ..] => EntityLength(text, nameStart: 2),
            ['&', ..] => EntityLength(text, nameStart: 1),
            _ => 0,
        };
    }

    /// <summary>A URL or an e-mail address, told by what follows the text's first word.</summary>
    public static int AddressLength<TWords>(ReadOnlySpan<char> text, int wordLength)
        where TWords : struct, IWordRules
    {
        ReadOnlySpan<char> afterWord = text[wordLength..];
        if (afterWord.StartsWith("://") || text.StartsWith("www."))
        {
            return UrlLength<TWords>(text);
        }

        return afterWord is ['@' or '+', ..] ? EmailLength(Limit(text)) : 0;
    }

    private static int UrlLength<TWords>(ReadOnlySpan<char> text)
        where TWords : struct, IWordRules
    {
        int end = 1;
        while (end < text.Length && !Characters.IsSpace(text[end]) && !TWords.EndsUrl(text, end))
        {
            end++;
        }

        // Closing punctuation is the sentence's, except a bracket that the URL itself opened.
        ReadOnlySpan<char> url = text[..end];
        string closingPunctuation = url.Contains('(') ? ".,;:!?'’]" : ".,;:!?'’])";
        return url.TrimEnd(closingPunctuation).Length;
    }

    private static int EmailLength(ReadOnlySpan<char> text)
    {
        int userEnd = Skip(text, 0, EmailCharacters);
        if (!text[userEnd..].StartsWith('@'))
        {
            return 0;
        }

        int hostStart = userEnd + 1;
        int hostEnd = Skip(text, hostStart, EmailCharacters);
        ReadOnlySpan<char> host = text[hostStart..hostEnd].TrimEnd('.');
        return host.Contains('.') ? hostStart + host.Length : 0;
    }

    /// <summary><c>{{ name }}</c>.</summary>
    private static int DoubleBracesLength(ReadOnlySpan<char> text)
    {
        int closing = text.IndexOf("}}");
        return closing < 0 ? 0 : closing + "}}".Length;
    }

    /// <summary><c>{0}</c>, <c>${name}</c> or <c>%{name}</c>.</summary>
    private static int BracesLength(ReadOnlySpan<char> text, int contentStart)
    {
        int contentLength = text[contentStart..].IndexOfAny("{} ");
        int end = contentStart + contentLength;
        return contentLength >= 0 && text[end] == '}' ? end + 1 : 0;
    }

    /// <summary><c>%s</c>, <c>%1$d</c> or Python's <c>%(name)s</c>.</summary>
    private static int PrintfFormatLength(ReadOnlySpan<char> text)
    {
        int flagsStart = "%".Length;
        if (text.StartsWith("%("))
        {
            int nameEnd = Skip(text, "%(".Length, NameCharacters);
            if (!text[nameEnd..].StartsWith(')'))
            {
                return 0;
            }

            flagsStart = nameEnd + 1;
        }

        int end = Skip(text, flagsStart, PrintfFlags);
        return end < text.Length && PrintfConversions.Contains(text[end]) ? end + 1 : 0;
    }

    private static int TagLength(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> rest = text["<".Length..];
        int closing = rest.IndexOfAny('<', '>');
        if (closing < 0 || rest[closing] != '>')
        {
            return 0;
        }

        // Spaces are for attributes: "a <b and c> d" is prose.
        ReadOnlySpan<char> inside = rest[..closing].TrimEnd("/ ");
        bool isProse = inside.Contains(' ') && !inside.Contains('=');
        return isProse ? 0 : closing + "<>".Length;
    }

    private static int EntityLength(ReadOnlySpan<char> text, int nameStart)
    {
        int end = Skip(text, nameStart, NameCharacters);
        return end > nameStart && text[end..].StartsWith(';') ? end + 1 : 0;
    }

    private static ReadOnlySpan<char> Limit(ReadOnlySpan<char> text) => text[..Math.Min(text.Length, MaxLength)];

    /// <summary>Where the run of <paramref name="allowed"/> characters from <paramref name="start"/> ends.</summary>
    private static int Skip(ReadOnlySpan<char> text, int start, SearchValues<char> allowed)
    {
        int length = text[start..].IndexOfAnyExcept(allowed);
        return length < 0 ? text.Length : start + length;
    }

    private static char[] ListOtherSpaces() =>
        [.. Enumerable.Range(0, HighestSpace + 1).Select(code => (char)code).Where(c => c != ' ' && Characters.IsSpace(c))];
}
