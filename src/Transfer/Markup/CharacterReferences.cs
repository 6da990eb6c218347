using System.Net;
using System.Text.RegularExpressions;

namespace MtPrep.Transfer.Markup;

/// <summary>References such as <c>&amp;eacute;</c> and <c>&amp;#233;</c>. One with an unknown name is ordinary text.</summary>
internal static partial class CharacterReferences
{
    public static string Read(string text) => ReferenceOrSpecial().Replace(text, match => WebUtility.HtmlDecode(match.Value));

    /// <summary>Escapes what would be read as markup. A reference that is already there stays as it is.</summary>
    public static string Escape(string text) =>
        ReferenceOrSpecial().Replace(
            text,
            match => match.Value switch
            {
                "<" => "&lt;",
                ">" => "&gt;",
                _ when Read(match.Value) != match.Value => match.Value,
                _ => "&amp;" + match.Value[1..],
            }
        );

    /// <summary>Where each of these rising offsets of <see cref="Read"/>'s result is in the text as it was written.</summary>
    public static IEnumerable<int> WrittenOffsets(string text, IEnumerable<int> offsets)
    {
        Match next = ReferenceOrSpecial().Match(text);
        int shift = 0;
        foreach (int offset in offsets)
        {
            for (; next.Success && next.Index < offset + shift; next = next.NextMatch())
            {
                shift += next.Length - Read(next.Value).Length;
            }

            yield return offset + shift;
        }
    }

    [GeneratedRegex("&(?:#?[0-9A-Za-z]{1,32};)?|[<>]")]
    private static partial Regex ReferenceOrSpecial();
}
