using System.Globalization;

namespace MtPrep.Text.Tokens;

/// <summary>What a punctuation token does, told from Unicode's categories, so in any script.</summary>
internal static class Punctuation
{
    /// <summary>Marks of Unicode's "other" category that do not belong to the word before them.</summary>
    private const string FreeStanding = "#&*@/\\§¶†‡•·・\"'";

    private const string InvertedMarks = "¿¡";

    /// <summary>Stops that end a sentence with no space after them.</summary>
    private const string FullWidthStops = "。｡．！？";

    private const string Stops = ".!?…‼⁇⁈⁉।॥؟۔።։။។" + FullWidthStops;

    public static bool IsAll(string token)
    {
        foreach (char c in token)
        {
            if (!char.IsPunctuation(c))
            {
                return false;
            }
        }

        return true;
    }

    public static bool IsStop(string token) => Stops.Contains(token[0]) && IsAll(token);

    public static bool IsFullWidthStop(string token) => FullWidthStops.Contains(token[0]);

    /// <summary>A comma, a stop, a percent sign or the like, which belongs to the word before it.</summary>
    public static bool Trails(string token) =>
        char.GetUnicodeCategory(token[0]) == UnicodeCategory.OtherPunctuation
        && !FreeStanding.Contains(token[0])
        && !InvertedMarks.Contains(token[0])
        && IsAll(token);

    /// <summary>An inverted question or exclamation mark, which belongs to the word after it.</summary>
    public static bool Leads(string token) => token.Length == 1 && InvertedMarks.Contains(token[0]);
}
