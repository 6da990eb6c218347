using System.Text.RegularExpressions;
using System.Xml.Linq;
using MtPrep.Documents.Docx.Package;

namespace MtPrep.Documents.Docx.Formatting;

/// <summary>What a run's formatting says that its text is.</summary>
internal enum TextRole
{
    Prose,

    /// <summary>By the name of its style.</summary>
    Code,

    /// <summary>Code, unless the whole document looks typewritten.</summary>
    Monospaced,

    /// <summary>In a font whose letters are pictures.</summary>
    Symbols,
    Hidden,
}

/// <summary>A document's styles, as far as they decide what is translated.</summary>
internal sealed partial class Styles
{
    private const int LongestChain = 32;

    private readonly ILookup<string?, XElement> _byId;
    private readonly Dictionary<string, Look> _looks = [];
    private readonly Look _defaults;
    private readonly string? _defaultParagraphStyle;

    /// <param name="root">Null if the document has no styles.</param>
    public Styles(XElement? root)
    {
        XElement[] styles = [.. root?.Elements().Where(style => style.Is("style")) ?? []];
        _byId = styles.ToLookup(style => style.Setting("styleId"));
        _defaults = Look.Of(root?.Child("docDefaults")?.Child("rPrDefault")?.Child("rPr"));
        _defaultParagraphStyle = Array
            .Find(styles, style => style.Setting("type") == "paragraph" && style.Setting("default") is "1" or "true" or "on")
            ?.Setting("styleId");
    }

    /// <summary>Gives the role of each run in this paragraph.</summary>
    public Func<XElement, TextRole> RolesIn(XElement paragraph)
    {
        Look inherited = LookOf(paragraph.Child("pPr")?.Child("pStyle")?.Setting() ?? _defaultParagraphStyle).Over(_defaults);
        return run =>
        {
            XElement? properties = run.Child("rPr");
            Look look = Look.Of(properties).Over(LookOf(properties?.Child("rStyle")?.Setting())).Over(inherited);
            return look.IsHidden == true ? TextRole.Hidden : look.IsCode ? TextRole.Code : look.Font ?? TextRole.Prose;
        };
    }

    /// <summary>
    /// Word's, pandoc's and LibreOffice's names, and the usual ones for a writer's own. Word saves its own in English.
    /// </summary>
    [GeneratedRegex(
        "^(verbatim.*|source ?(code|text).*|html ?(code|keyboard|sample|typewriter|preformatted).*|teletype|macro"
            + "|(inline ?)?code ?(block|listing|inline)? ?(char)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CodeStyle();

    /// <summary>By name, since the font table also calls the usual fonts of Chinese and Japanese prose fixed in pitch.</summary>
    [GeneratedRegex(
        @"mono(\b|space)|courier|consol|menlo|monaco|cousine|fixedsys|\bcode\b|sans typewriter",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex MonospacedFont();

    [GeneratedRegex("^(symbol|mt extra|marlett)$|dings|dingbats", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SymbolFont();

    private Look LookOf(string? id, int depth = 0)
    {
        if (id is null || depth == LongestChain)
        {
            return default;
        }

        if (!_looks.TryGetValue(id, out Look look))
        {
            XElement? style = _byId[id].LastOrDefault();
            Look own = Look.Of(style?.Child("rPr")) with { IsCode = CodeStyle().IsMatch(style?.Child("name")?.Setting() ?? id) };
            _looks[id] = look = own.Over(LookOf(style?.Child("basedOn")?.Setting(), depth + 1));
        }

        return look;
    }

    /// <summary>What one layer of formatting says. Null leaves it to the layer below.</summary>
    private readonly record struct Look(TextRole? Font, bool? IsHidden, bool IsCode)
    {
        public static Look Of(XElement? properties) =>
            new(RoleOf(properties?.Child("rFonts")), properties?.Child("vanish")?.IsOn(), IsCode: false);

        public Look Over(Look below) => new(Font ?? below.Font, IsHidden ?? below.IsHidden, IsCode || below.IsCode);

        private static TextRole? RoleOf(XElement? fonts) =>
            fonts?.Setting("asciiTheme") is not null ? TextRole.Prose
            : fonts?.Setting("ascii") is not { } name ? null
            : MonospacedFont().IsMatch(name) ? TextRole.Monospaced
            : SymbolFont().IsMatch(name) ? TextRole.Symbols
            : TextRole.Prose;
    }
}
