using System.Text;
using System.Text.RegularExpressions;

namespace MtPrep.Corpora.Input;

/// <summary>Tells a file's encoding from its bytes.</summary>
internal static partial class EncodingDetector
{
    /// <summary>UTF-32 comes first, as its little-endian mark starts with that of UTF-16.</summary>
    private static readonly string[] EncodingsWithMarks = ["utf-32le", "utf-32be", "utf-16le", "utf-16be", "utf-8"];

    /// <summary>
    /// A byte-order mark counts first, then the encoding that the user <paramref name="named"/>, then the other bytes. Null if
    /// nothing settles it.
    /// </summary>
    public static Encoding? Detect(ReadOnlySpan<byte> head, Encoding? named) =>
        ByOrderMark(head) ?? named ?? ByZeros(head) ?? ByDeclaration(head);

    private static Encoding? ByOrderMark(ReadOnlySpan<byte> head)
    {
        bool mayHaveMark = head is [0x00 or >= 0xEF, ..];
        if (!mayHaveMark)
        {
            return null;
        }

        foreach (string name in EncodingsWithMarks)
        {
            Encoding encoding = Encodings.Find(name)!;
            if (head.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return null;
    }

    /// <summary>Unmarked UTF-16 and UTF-32 have zero bytes in step: the high half of every space, digit and line feed.</summary>
    private static Encoding? ByZeros(ReadOnlySpan<byte> head)
    {
        if (!head.Contains((byte)0))
        {
            return null;
        }

        if (IsUtf32(head, highestByte: 3, nextByte: 2))
        {
            return Encodings.Find("utf-32le");
        }

        if (IsUtf32(head, highestByte: 0, nextByte: 1))
        {
            return Encodings.Find("utf-32be");
        }

        if (IsUtf16(head, highByte: 1, lowByte: 0, lineFeed: "\n\0"u8))
        {
            return Encodings.Find("utf-16le");
        }

        return IsUtf16(head, highByte: 0, lowByte: 1, lineFeed: "\0\n"u8) ? Encodings.Find("utf-16be") : null;
    }

    /// <summary>The highest byte of a code point is always zero, and the next one mostly.</summary>
    private static bool IsUtf32(ReadOnlySpan<byte> head, int highestByte, int nextByte)
    {
        int units = head.Length / sizeof(uint);
        return units > 0
            && CountZeros(head, highestByte, step: sizeof(uint)) >= units
            && CountZeros(head, nextByte, step: sizeof(uint)) > units / 2;
    }

    private static bool IsUtf16(ReadOnlySpan<byte> head, int highByte, int lowByte, ReadOnlySpan<byte> lineFeed)
    {
        int highZeros = CountZeros(head, highByte, step: sizeof(char));
        int lowZeros = CountZeros(head, lowByte, step: sizeof(char));
        int whiteSpace = head.Count((byte)'\n') + head.Count((byte)' ');
        bool hasEnoughZeros = highZeros > Math.Max(whiteSpace - 1, 2) / 2;
        bool lineFeedsFit = head.IndexOf(lineFeed) >= 0 || !head.Contains((byte)'\n');
        return hasEnoughZeros && highZeros > lowZeros && lineFeedsFit;
    }

    private static int CountZeros(ReadOnlySpan<byte> bytes, int start, int step)
    {
        int zeros = 0;
        for (int i = start; i < bytes.Length; i += step)
        {
            zeros += bytes[i] == 0 ? 1 : 0;
        }

        return zeros;
    }

    /// <summary>The legacy encoding that an XML declaration or a PO header names. Unicode is told from the bytes.</summary>
    private static Encoding? ByDeclaration(ReadOnlySpan<byte> head)
    {
        // XML starts with a tag, and PO with a comment or with msgid.
        head = head.TrimStart(" \t\r\n"u8);
        if (head is not [(byte)'<' or (byte)'#' or (byte)'m', ..])
        {
            return null;
        }

        Match declaration = Declaration().Match(Encoding.Latin1.GetString(head));
        Encoding? declared = declaration.Success ? Encodings.Find(declaration.Groups["name"].Value) : null;
        return declared is UTF8Encoding or UnicodeEncoding or UTF32Encoding or ASCIIEncoding ? null : declared;
    }

    [GeneratedRegex(
        """\A<\?xml[^>]{0,100}encoding\s*=\s*["'](?<name>[\w-]+)"""
            + """|^\s{0,20}(msgstr\s*)?"([^"\n]{0,2000}\\n)?Content-Type: *text/plain; *charset=(?<name>[\w-]+)""",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
