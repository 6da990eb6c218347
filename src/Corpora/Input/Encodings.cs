using System.Text;

namespace MtPrep.Corpora.Input;

/// <summary>Finds encodings by name. Every encoding here refuses bytes that it does not define.</summary>
internal static class Encodings
{
    private const int WesternCodePage = 1252;

    public static Encoding Western => ByCodePage(WesternCodePage);

    /// <summary>Null if there is no such encoding.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            // Latin-1 is read as Windows-1252, which differs only in giving letters to codes that Latin-1 text never has.
            int codePage = CodePageOf(StandardSpelling(name));
            return ByCodePage(codePage == Encoding.Latin1.CodePage ? WesternCodePage : codePage);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static string StandardSpelling(string name) =>
        name.ToLowerInvariant()
            .Replace("latin-", "latin")
            .Replace("utf8", "utf-8")
            .Replace("utf16", "utf-16")
            .Replace("mac-roman", "macintosh");

    private static int CodePageOf(string name)
    {
        if (name.StartsWith("cp", StringComparison.Ordinal) && int.TryParse(name.AsSpan("cp".Length), null, out int number))
        {
            return number;
        }

        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        return encoding.CodePage;
    }

    private static Encoding ByCodePage(int page) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
        ?? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
}
