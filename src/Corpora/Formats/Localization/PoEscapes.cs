using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>
/// Undoes the escapes of a catalogue. A number is a byte in its character set, so several may make one character.
/// </summary>
internal static partial class PoEscapes
{
    /// <summary>Marks where two strings were joined, since an escape ends there. No string holds a line feed.</summary>
    public const char Seam = '\n';

    /// <summary>With no <paramref name="charset"/>, bytes are UTF-8 if they can be, and otherwise Windows-1252.</summary>
    public static string Undo(string text, Encoding? charset, Location location)
    {
        try
        {
            return Escape()
                .Replace(text, escape => escape.Groups["byte"].Success ? Decode(escape, charset) : Named(escape.Value));
        }
        catch (DecoderFallbackException error)
        {
            throw location.Error(
                $"its escaped bytes are not valid {charset?.WebName}. Correct them, or the header's charset.",
                error
            );
        }
    }

    [GeneratedRegex(@"(?:\\(?<byte>x[0-9A-Fa-f]+|[0-7]{1,3})\n?)+|\\.|\n")]
    private static partial Regex Escape();

    /// <summary>Every named control character becomes a line break, which ends up as a space in the pair.</summary>
    private static string Named(string escape) =>
        escape switch
        {
            [Seam] => "",
            [_, 'n' or 't' or 'r' or 'a' or 'b' or 'f' or 'v'] => "\n",
            _ => escape[1..],
        };

    private static string Decode(Match escapes, Encoding? charset)
    {
        byte[] bytes = [.. escapes.Groups["byte"].Captures.Select(code => ByteOf(code.Value))];
        return (charset ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encodings.Western)).GetString(bytes);
    }

    /// <summary>As in C, only the lowest eight bits count.</summary>
    private static byte ByteOf(string code) =>
        code is ['x', .. var hex] ? Convert.ToByte(hex[Math.Max(hex.Length - 2, 0)..], 16) : (byte)Convert.ToInt32(code, 8);
}
