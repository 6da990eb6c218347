using System.Text;

namespace MtPrep.Corpora.Input;

/// <summary>Finds encodings by name. Every encoding here refuses bytes that it does not define.</summary>
internal static class Encodings
{
    public static Encoding Western => ByCodePage(1252);

    /// <summary>Null if there is no such encoding.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            // As on the web, Latin-1 and Latin-5 are read as the Windows code pages that add curly quotes and dashes to them.
            return ByCodePage(CodePageOf(StandardSpelling(name)) switch { 28591 => 1252, 28599 => 1254, int page => page });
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

    private static int CodePageOf(string name) =>
        name is ['c', 'p', .. var digits] && int.TryParse(digits, null, out int number)
            ? number
            : (CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name)).CodePage;

    private static Encoding ByCodePage(int page) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
        ?? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
}
