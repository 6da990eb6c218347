using System.Text;
using System.Text.RegularExpressions;

namespace MtPrep.Text.Input;

/// <summary>Tells a file's encoding from its first bytes. Every encoding here refuses bytes that it does not define.</summary>
internal static partial class Encodings
{
    private static readonly string[] Marked = ["utf-32le", "utf-32be", "utf-16le", "utf-16be", "utf-8"];

    /// <summary>Latin-1 is read as Windows-1252, which differs only in giving letters to codes that Latin-1 text never has.</summary>
    public static Encoding Western => Find("windows-1252")!;

    public static Encoding? Find(string name)
    {
        string spelled = name.ToLowerInvariant()
            .Replace("latin-", "latin")
            .Replace("utf8", "utf-8")
            .Replace("utf16", "utf-16")
            .Replace("mac-roman", "macintosh");
        try
        {
            EncodingProvider pages = CodePagesEncodingProvider.Instance;
            int page =
                spelled.StartsWith("cp", StringComparison.Ordinal) && int.TryParse(spelled.AsSpan(2), null, out int number)
                    ? number
                    : (pages.GetEncoding(spelled) ?? Encoding.GetEncoding(spelled)).CodePage;
            page = page == Encoding.Latin1.CodePage ? 1252 : page;
            return pages.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                ?? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding? ByMark(ReadOnlySpan<byte> head)
    {
        foreach (Encoding encoding in head is [0 or >= 0xEF, ..] ? Marked.Select(name => Find(name)!) : [])
        {
            if (head.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return null;
    }

    /// <summary>Unmarked UTF-16 and UTF-32 have zero bytes in step: the high half of every space, digit and line feed.</summary>
    public static Encoding? ByZeros(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = stackalloc int[4];
        for (int i = head.IndexOf((byte)0); i >= 0 && i < head.Length; i++)
        {
            zeros[i % 4] += head[i] == 0 ? 1 : 0;
        }

        (int units, int even, int odd) = (head.Length / 4, zeros[0] + zeros[2], zeros[1] + zeros[3]);
        int least = Math.Max(head.Count((byte)'\n') + head.Count((byte)' ') - 1, 2) / 2;
        return units > 0 && zeros[3] >= units && zeros[2] > units / 2 ? Find("utf-32le")
            : units > 0 && zeros[0] >= units && zeros[1] > units / 2 ? Find("utf-32be")
            : odd > least && odd > even && (head.IndexOf("\n\0"u8) >= 0 || !head.Contains((byte)'\n')) ? Find("utf-16le")
            : even > least && even > odd && (head.IndexOf("\0\n"u8) >= 0 || !head.Contains((byte)'\n')) ? Find("utf-16be")
            : null;
    }

    /// <summary>The legacy encoding that an XML declaration or a PO header names. A Unicode one is told from the bytes instead.</summary>
    public static Encoding? ByDeclaration(ReadOnlySpan<byte> head) =>
        head is [(byte)'<' or (byte)'#' or (byte)'m', ..]
        && Declaration().Match(Encoding.Latin1.GetString(head)) is { Success: true } match
        && Find(match.Groups["name"].Value) is { } declared
        && declared is not (UTF8Encoding or UnicodeEncoding or UTF32Encoding or ASCIIEncoding)
            ? declared
            : null;

    /// <summary>The index of a byte that speaks against Western text in Windows-1252, or −1.</summary>
    public static int FindNonWestern(ReadOnlySpan<byte> bytes)
    {
        for (int i = 0, run = 0; i < bytes.Length; i++)
        {
            run = bytes[i] >= 0xC0 ? run + 1 : 0;
            bool followsLetter = i > 0 && char.IsAsciiLetterLower((char)bytes[i - 1]);

            // Undefined codes; a word of high bytes, as in Cyrillic or Greek; DOS or Mac accents; UTF-8 accents and quotes.
            if (
                bytes[i] is 0x81 or 0x8D or 0x8F or 0x90 or 0x9D
                || run == 5
                || (followsLetter && bytes[i] is 0x82 or 0x83 or 0x87 or 0x88 or 0x8A or 0x8E)
                || bytes[i..] is [0xC3, >= 0x80 and < 0xC0, ..] or [0xE2, 0x80, ..]
            )
            {
                return i;
            }
        }

        return -1;
    }

    [GeneratedRegex(
        """\A<\?xml[^>]{0,100}encoding\s*=\s*["'](?<name>[\w-]+)|^"Content-Type: text/plain; charset=(?<name>[\w-]+)""",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}
