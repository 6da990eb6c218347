using System.Globalization;
using System.Text;

namespace MtPrep.Documents.Layout;

/// <summary>Measures text as a terminal shows it.</summary>
internal static class Columns
{
    private const int TabStop = 8;

    public static int Of(ReadOnlySpan<char> text)
    {
        int column = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            column += rune.Value == '\t' ? TabStop - (column % TabStop) : IsWide(rune) ? 2 : TakesNoRoom(rune) ? 0 : 1;
        }

        return column;
    }

    /// <summary>The main blocks that UAX 11 calls wide: Chinese, Japanese, Korean, full-width forms and emoji.</summary>
    public static bool IsWide(Rune rune) =>
        rune.Value is (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3)
            or (>= 0xF900 and <= 0xFAFF) or (>= 0xFE30 and <= 0xFE6F) or (>= 0xFF01 and <= 0xFF60) or (>= 0xFFE0 and <= 0xFFE6)
            or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFF);

    private static bool TakesNoRoom(Rune rune) =>
        Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format;
}
