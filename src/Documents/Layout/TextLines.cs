using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Layout;

internal static class TextLines
{
    /// <summary>Each line without its end, which is CR, LF or both.</summary>
    public static IEnumerable<Token> Of(string text)
    {
        int start = 0;
        while (text.AsSpan(start).IndexOfAny('\r', '\n') is int length and >= 0)
        {
            yield return new Token(start, start + length);
            start += length + (text.AsSpan(start + length).StartsWith("\r\n") ? 2 : 1);
        }

        yield return new Token(start, text.Length);
    }
}
