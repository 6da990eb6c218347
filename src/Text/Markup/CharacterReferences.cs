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
        text.AsSpan().ContainsAny('&', '<', '>')
            ? ReferenceOrSpecial().Replace(text, match => EscapeUnlessKnown(match.Value))
            : text;

    /// <summary>For text in which a reference is not one, and must come back as it is written.</summary>
    public static string EscapeAll(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    [GeneratedRegex(@"\G&" + AfterAmpersand)]
    public static partial Regex Here();

    private static string EscapeUnlessKnown(string written) => Decode(written) == written ? EscapeAll(written) : written;

    /// <summary>HTML's table of names takes 40 ms to load, and most text needs only XML's.</summary>
    private static string Decode(string written) =>
        written switch
        {
            ['&', '#', ..] or "&amp;" or "&lt;" or "&gt;" or "&quot;" or "&apos;" => WebUtility.HtmlDecode(written),
            ['&', .., ';'] => NamedInHtml(written[1..]) ?? written,
            _ => written,
        };

    private static string? NamedInHtml(string name) => HtmlEntityProvider.Resolver.GetSymbol(name);

    [GeneratedRegex("&(?:" + AfterAmpersand + ")?|[<>]")]
    private static partial Regex ReferenceOrSpecial();
}
