using System.Collections.Frozen;
using MtPrep.Documents.Content;
using MtPrep.Text.Markup;

namespace MtPrep.Documents.Html;

/// <summary>What each element means for translation. One that is not named here is a span.</summary>
internal static class Elements
{
    /// <summary>No sentence runs across their tags. The last three are SVG's.</summary>
    public static readonly FrozenSet<string> Blocks = Of(
        "center dir frame frameset listing marquee noframes plaintext search xmp desc foreignobject text "
        + string.Join(' ', TagNames.Structural.Except(["br", "rb", "rt", "rp"])));

    public static readonly FrozenSet<string> Empty = Of("basefont bgsound frame keygen param " + string.Join(' ', TagNames.Void));

    /// <summary>Their text is translated only if they ask for it.</summary>
    public static readonly FrozenSet<string> Code = Of("code kbd listing math pre samp tt var");

    /// <summary>Their content is not HTML, and is never translated.</summary>
    public static readonly FrozenSet<string> Raw = Of("iframe noembed plaintext script style xmp");

    /// <summary>If another element's end tag cuts one short, a browser opens it again.</summary>
    public static readonly FrozenSet<string> Formatting = Of("a b big code em font i nobr s small strike strong tt u");

    /// <summary>A tag within one of these does not end an element outside it, unless it is a table's own.</summary>
    public static readonly FrozenSet<string> Scopes = Of("caption marquee object table td template th");

    public static readonly FrozenSet<string> TableParts = Of("caption colgroup table tbody td tfoot th thead tr");

    private static readonly FrozenSet<string> Objects =
        Of("audio canvas embed iframe img input meter object picture progress select svg textarea video");

    private static readonly FrozenSet<string> Asides = Of("datalist map noembed noscript rp rt script style template");

    /// <summary>The code that stands for the whole element in a sentence, if its content is no part of that sentence.</summary>
    public static InlineKind? CodeFor(string name) =>
        name == "br" ? InlineKind.LineBreak
        : Objects.Contains(name) ? InlineKind.Kept
        : Asides.Contains(name) ? InlineKind.Point
        : null;

    public static bool IsLink(string name) => name is "a" or "button" or "label";

    public static bool IsHeading(string name) => name is ['h', >= '1' and <= '6'];

    private static FrozenSet<string> Of(string names) => names.Split(' ').ToFrozenSet();
}
