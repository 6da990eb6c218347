using System.Text;
using System.Text.RegularExpressions;

namespace MtPrep.Corpora.Input;

/// <summary>The encoding that is known before a file is read, so that none need be guessed.</summary>
internal static partial class StatedEncoding
{
    /// <summary>A byte-order mark counts first, then the encoding that the user <paramref name="named"/>. Null if none.</summary>
    public static Encoding? Of(ReadOnlySpan<byte> head, Encoding? named) =>
        ByOrderMark(head) ?? named ?? (head.Contains((byte)0) ? ByZeros(head.ToArray()) : null) ?? ByDeclaration(head);

    private static Encoding? ByOrderMark(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encodings.Find("utf-8"),
        [0xFF, 0xFE, 0, 0, ..] => Encodings.Find("utf-32le"),
        [0, 0, 0xFE, 0xFF, ..] => Encodings.Find("utf-32be"),
        [0xFF, 0xFE, ..] => Encodings.Find("utf-16le"),
        [0xFE, 0xFF, ..] => Encodings.Find("utf-16be"),
        _ => null,
    };

    /// <summary>UTF-16 and UTF-32 pad each space and line feed with zero bytes. A few stray zeros do not count.</summary>
    private static Encoding? ByZeros(byte[] head)
    {
        string[] names = ["utf-32le", "utf-32be", "utf-16le", "utf-16be"];
        string TextIn(string name) => Encoding.GetEncoding(name).GetString(head);

        string likeliest = names.MaxBy(name => TextIn(name).AsSpan().CountAny(' ', '\n'))!;
        int paddedCharacters = TextIn(likeliest).Count(c => c is > '\0' and <= '~');
        return 2 * paddedCharacters > Math.Max(head.AsSpan().CountAny(" \n"u8), 2) ? Encodings.Find(likeliest) : null;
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
