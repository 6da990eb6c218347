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
    /// <summary>Marks where two strings were joined, since an escape ends there. No string holds a bare line feed.</summary>
    public const char Seam = '\n';

    private const string Names = "ntrabfv";
    private const string Controls = "\n\t\r\a\b\f\v";

    /// <summary>With no <paramref name="charset"/>, bytes are UTF-8 if they can be, and otherwise Windows-1252.</summary>
    public static string Undo(string text, Encoding? charset, Location location) => Undo(text, charset, location, Controls);

    /// <summary>Every named control character becomes a line break, which ends up as a space in a pair.</summary>
    public static string UndoForPair(string text, Encoding? charset, Location location) =>
        Undo(text, charset, location, "\n\n\n\n\n\n\n");

    public static string Apply(string text) =>
        Special().Replace(text, special => special.Value[0] switch
        {
            '"' or '\\' => $@"\{special.Value}",
            char control when Controls.Contains(control) => $@"\{Names[Controls.IndexOf(control)]}",
            char control => $@"\{Convert.ToString(control, toBase: 8).PadLeft(3, '0')}",
        });

    private static string Undo(string text, Encoding? charset, Location location, string controls)
    {
        try
        {
            return Escape()
                .Replace(text, escape => escape.Groups["byte"].Success ? Decode(escape, charset) : Named(escape.Value, controls));
        }
        catch (DecoderFallbackException error)
        {
            throw location.Error(
                $"its escaped bytes are not valid {charset?.WebName}. Correct them, or the header's charset.",
                error
            );
        }
    }

    [GeneratedRegex(@"(?:\\(?<byte>x[0-9A-Fa-f]+|[0-7]{1,3})\n?)+|\\\r?\n|\\.|\n")]
    private static partial Regex Escape();

    [GeneratedRegex(@"[""\\\x00-\x1F]")]
    private static partial Regex Special();

    private static string Named(string escape, string controls) =>
        escape switch
        {
            [.., Seam] => "",
            [_, char name] when Names.Contains(name) => $"{controls[Names.IndexOf(name)]}",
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
