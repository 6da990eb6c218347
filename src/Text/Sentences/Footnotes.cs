using System.Text.RegularExpressions;

namespace MtPrep.Text.Sentences;

/// <summary>The marks that follow a stop and belong to its sentence.</summary>
internal static partial class Footnotes
{
    /// <summary><c>[4]</c>, <c>[a]</c> and <c>[citation needed]</c>.</summary>
    private const string InBrackets = @"\[[^\[\]]{1,40}\](?![\p{Lu}\p{Ll}])";

    /// <summary>After a space: numbers, or a remark in lower case that does not start the next sentence.</summary>
    private const string AfterSpace = @"\s?\[\s?\d[\d,–\s-]{0,12}\]|\s\[\s?\p{Ll}[^\[\]]{0,40}\](?=\s\p{Lu}|\s?\[|$)";

    private const string Raised = @"[⁰¹²³⁴-⁹⁽⁾⁻ᵃᵇᶜᵈᵉᶠ]{1,8}|[*†‡]{1,8}(?=\s|$)|(?<=\p{Ll}{4}\.)\(\d{1,3}\)(?=\s|$)";

    /// <summary>What joins two marks, as in <c>[4]–[7]</c> and <c>¹,²</c>, and the page in <c>[5]:12</c>.</summary>
    private const string Continued =
        @"(?<=[\]⁰¹²³⁴-⁹])(?:[,–-](?=\[|\s\[\d|[⁰¹²³⁴-⁹])|:\u200A?\d[\d,–-]{0,12}(?=[\s\[]|$))";

    /// <summary>
    /// A full-width stop has no space after it, so an unread word there starts the next sentence, if there is one.
    /// </summary>
    private const string Unread = @"(?<![。！？])\uFFFC{1,8}(?=[\s\[])|\uFFFC{1,8}$";

    /// <summary>A number that was raised once, as in <c>ancienne.4 Elle</c>. A short word may be an abbreviation.</summary>
    private const string Flattened = @"(?<=\s\p{L}{0,24}\p{Ll}{4}\.[""”»]?)\d{1,3}(?:[,–-]\d{1,3}){0,4}(?=\s|$)";

    /// <summary>A quick test for the marks that may also stand inside a sentence.</summary>
    public static bool MayStartWith(char first) => first is '[' or '¹' or '²' or '³' or (>= '⁰' and <= '⁹');

    /// <summary>The length of the mark at an index, or 0.</summary>
    public static int LengthAt(string text, int index)
    {
        // Most stops have only a space and a word after them.
        if (text.AsSpan(index) is [] or [' ', not '[', ..])
        {
            return 0;
        }

        Regex.ValueMatchEnumerator matches = Mark().EnumerateMatches(text, index);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    [GeneratedRegex($@"\G(?:{InBrackets}|{AfterSpace}|{Raised}|{Continued}|{Unread}|{Flattened})")]
    private static partial Regex Mark();
}
