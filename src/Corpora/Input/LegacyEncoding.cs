using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace MtPrep.Corpora.Input;

/// <summary>Guesses the encoding of text that is not UTF-8. Windows-1252, by far the commonest, wins in doubt.</summary>
internal static class LegacyEncoding
{
    /// <summary>Without a model of the language, the library gives Windows-1252 at most 0.5, and others more by chance.</summary>
    private const float SureConfidence = 0.6f;

    /// <summary>Rare Latin code pages, which the library often names for Windows-1252 with few accents.</summary>
    private static readonly string[] FalseAlarms =
        ["ibm850", "ibm852", "x-mac-ce", "iso-8859-3", "iso-8859-4", "iso-8859-10", "iso-8859-13", "iso-8859-15", "viscii"];

    private static readonly byte[] Punctuation = Encodings.Western.GetBytes("„…‘’“”•–—«»™®°€£\u00A0");

    /// <summary>Null if no encoding fits.</summary>
    public static Encoding? Guess(ReadOnlySpan<byte> sample)
    {
        // The library would take English with curly quotes for Chinese.
        if (CountLetters(sample) <= sample.CountAny(Punctuation))
        {
            return Encodings.Western;
        }

        DetectionResult result = CharsetDetector.DetectFromBytes(sample.ToArray());
        if (result.Detected is not { } best)
        {
            return null;
        }

        bool isInDoubt = best.Confidence < SureConfidence && result.Details.Any(guess => guess.EncodingName == "windows-1252");
        return isInDoubt || FalseAlarms.Contains(best.EncodingName)
            ? Encodings.Western
            : Encodings.Find(best.Encoding?.WebName ?? best.EncodingName);
    }

    /// <summary>Whether a line is UTF-8, and not by chance as <c>Spaß…</c> is. Â, Ã and â start Western text in UTF-8.</summary>
    public static bool IsRuledOutBy(ReadOnlySpan<byte> line) =>
        Utf8.IsValid(line) && (line.ContainsAny<byte>(0xC2, 0xC3, 0xE2) || CountLetters(line) > 1);

    /// <summary>The bytes beyond ASCII that are not punctuation.</summary>
    private static int CountLetters(ReadOnlySpan<byte> text) => text.ToArray().Count(b => b > 0x7F && !Punctuation.Contains(b));
}
