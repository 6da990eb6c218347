using System.Buffers;

namespace MtPrep.Text.Tokens;

/// <summary>Finds URLs and e-mail addresses, which translation must leave whole.</summary>
internal static class Addresses
{
    /// <summary>Bounds each look ahead, which keeps tokenising linear in the line's length.</summary>
    public const int MaxLength = 256;

    private static readonly SearchValues<char> EmailCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._+-");

    public static bool MayBeIn(ReadOnlySpan<char> text) =>
        text.Contains('@') || text.Contains("://", StringComparison.Ordinal) || text.Contains("www.", StringComparison.Ordinal);

    public static IEnumerable<Token> In(string text) =>
        MayBeIn(text)
            ? Sentence.Parse(text, TokenRules.Raw).Tokens
                .Where(token => token.End - token.Start > "www.".Length && MayBeIn(token.In(text)))
            : [];

    /// <summary>The length of the address that the text starts with, or 0. What follows the first word tells.</summary>
    public static int Length<TWords>(ReadOnlySpan<char> text, int wordLength)
        where TWords : struct, IWordRules
    {
        ReadOnlySpan<char> afterWord = text[wordLength..];
        if (afterWord.StartsWith("://") || text.StartsWith("www."))
        {
            return UrlLength<TWords>(text);
        }

        return afterWord is ['@' or '+', ..] ? EmailLength(text[..Math.Min(text.Length, MaxLength)]) : 0;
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
        int userEnd = SkipEmailCharacters(text, 0);
        if (!text[userEnd..].StartsWith('@'))
        {
            return 0;
        }

        int hostStart = userEnd + 1;
        int hostEnd = SkipEmailCharacters(text, hostStart);
        ReadOnlySpan<char> host = text[hostStart..hostEnd].TrimEnd('.');
        return host.Contains('.') ? hostStart + host.Length : 0;
    }

    private static int SkipEmailCharacters(ReadOnlySpan<char> text, int start) =>
        text[start..].IndexOfAnyExcept(EmailCharacters) is int length and >= 0 ? start + length : text.Length;
}
