using System.Net;
using System.Text.RegularExpressions;
using AngleSharp.Html;

namespace MtPrep.Text.Markup;

/// <summary>References such as <c>&amp;eacute;</c> and <c>&amp;#233;</c>. One with an unknown name is ordinary text.</summary>
internal static partial class CharacterReferences
{
    private const string AfterAmpersand = "#?[0-9A-Za-z_]{1,254};";

    public static string Read(string text) => ReferenceOrSpecial().Replace(text, match => Decode(match.Value));

    /// <summary>Escapes what would be read as markup. A reference that is already there stays as it is.</summary>
    public static string Escape(string text) =>
        ReferenceOrSpecial().Replace(text, match => Decode(match.Value) == match.Value ? EscapeAll(match.Value) : match.Value);

    /// <summary>For text in which a reference is not one, and must come back as it is written.</summary>
    public static string EscapeAll(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    [GeneratedRegex(@"\G&" + AfterAmpersand)]
    public static partial Regex Here();

    private static string Decode(string written) =>
        written switch
        {
            ['&', '#', ..] => WebUtility.HtmlDecode(written),
            ['&', .., ';'] => HtmlEntityProvider.Resolver.GetSymbol(written[1..]) ?? written,
            _ => written,
        };

    [GeneratedRegex("&(?:" + AfterAmpersand + ")?|[<>]")]
    private static partial Regex ReferenceOrSpecial();
}
