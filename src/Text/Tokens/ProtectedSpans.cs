using System.Buffers;

namespace MtPrep.Text.Tokens;

/// <summary>Finds what translation must leave whole: URLs, e-mail addresses, placeholders, tags and entities.</summary>
internal static class ProtectedSpans
{
    /// <summary>Bounds each look ahead, which keeps tokenising linear in the line's length.</summary>
    private const int Reach = 256;

    private const string LettersAndDigits = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    private static readonly SearchValues<char> NameCharacters = SearchValues.Create(LettersAndDigits + "_");
    private static readonly SearchValues<char> AddressCharacters = SearchValues.Create(LettersAndDigits + "._+-");
    private static readonly SearchValues<char> OtherSpaces = SearchValues.Create([
        .. Enumerable.Range(0, 0x3001).Select(c => (char)c).Where(c => c != ' ' && Characters.IsSpace(c)),
    ]);

    private static readonly SearchValues<char> FormatFlags = SearchValues.Create("0123456789$.-+#*lhz");

    /// <summary>The length of the markup that <paramref name="text"/> starts with, or 0.</summary>
    public static int Markup(ReadOnlySpan<char> text)
    {
        if (text[0] is not ('{' or '$' or '%' or '<' or '&'))
        {
            return 0;
        }

        // A plain space is the only white space that a token may hold.
        text = text[..Math.Min(text.Length, Reach)];
        text = text.IndexOfAny(OtherSpaces) is >= 0 and int space ? text[..space] : text;
        return text switch
        {
            ['{', '{', ..] => text.IndexOf("}}") is > 0 and int end ? end + 2 : 0,
            ['{', ..] => Placeholder(text),
            ['$' or '%', '{', ..] => Placeholder(text[1..]) is > 0 and int length ? length + 1 : 0,
            ['%', ..] => PrintfFormat(text),
            ['<', '/', var first, ..] when char.IsAsciiLetter(first) => Tag(text),
            ['<', var first, ..] when char.IsAsciiLetter(first) => Tag(text),
            ['&', '#', ..] => Entity(text, nameStart: 2),
            ['&', ..] => Entity(text, nameStart: 1),
            _ => 0,
        };
    }

    /// <summary>The length of the URL or address that <paramref name="text"/> starts with, given its first word, or 0.</summary>
    public static int Address(ReadOnlySpan<char> text, int wordLength)
    {
        if (text[wordLength..].StartsWith("://") || text.StartsWith("www."))
        {
            return Url(text);
        }

        if (text[wordLength..] is not ['@' or '+', ..])
        {
            return 0;
        }

        text = text[..Math.Min(text.Length, Reach)];
        int at = Skip(text, 0, AddressCharacters);
        if (text[at..] is not ['@', ..])
        {
            return 0;
        }

        ReadOnlySpan<char> host = text[(at + 1)..Skip(text, at + 1, AddressCharacters)].TrimEnd('.');
        return host.Contains('.') ? at + 1 + host.Length : 0;
    }

    private static int Url(ReadOnlySpan<char> text)
    {
        int end = 0;
        while (end < text.Length && !Characters.IsSpace(text[end]) && text[end] is not ('<' or '>' or '"' or '»'))
        {
            end++;
        }

        // Closing punctuation is the sentence's, except a bracket that the URL itself opened.
        return text[..end].TrimEnd(text[..end].Contains('(') ? ".,;:!?'’]" : ".,;:!?'’])").Length;
    }

    private static int Placeholder(ReadOnlySpan<char> text)
    {
        int end = text[1..].IndexOfAny("{} ") + 1;
        return end > 0 && text[end] == '}' ? end + 1 : 0;
    }

    private static int PrintfFormat(ReadOnlySpan<char> text)
    {
        int start = text is [_, '(', ..] ? Skip(text, 2, NameCharacters) + 1 : 1;
        if (start > text.Length || (start > 1 && text[start - 1] != ')'))
        {
            return 0;
        }

        int end = Skip(text, start, FormatFlags);
        return end < text.Length && "sdiufgxXcpr@".Contains(text[end]) ? end + 1 : 0;
    }

    private static int Tag(ReadOnlySpan<char> text)
    {
        int end = text[1..].IndexOfAny('<', '>') + 1;
        if (end == 0 || text[end] != '>')
        {
            return 0;
        }

        // Spaces are for attributes: "a <b and c> d" is prose.
        ReadOnlySpan<char> inside = text[1..end].TrimEnd("/ ");
        return !inside.Contains(' ') || inside.Contains('=') ? end + 1 : 0;
    }

    private static int Entity(ReadOnlySpan<char> text, int nameStart)
    {
        int end = Skip(text, nameStart, NameCharacters);
        return end > nameStart && text[end..] is [';', ..] ? end + 1 : 0;
    }

    private static int Skip(ReadOnlySpan<char> text, int start, SearchValues<char> allowed) =>
        text[start..].IndexOfAnyExcept(allowed) is >= 0 and int length ? start + length : text.Length;
}
