using System.Collections.Frozen;

namespace MtPrep.Text.Markup;

/// <summary>What the standards of HTML, XLIFF and TMX say of their elements, whose names are in lower case.</summary>
internal static class TagNames
{
    /// <summary>HTML's elements that have no end tag.</summary>
    public static readonly FrozenSet<string> Void = Of("area base br col embed hr img input link meta source track wbr");

    /// <summary>HTML's elements whose end tag may be left out.</summary>
    public static readonly FrozenSet<string> OptionallyEnded =
        Of("html head body p li dt dd rb rt rp optgroup option caption colgroup thead tbody tfoot tr td th");

    /// <summary>Those whose start tag may be left out too.</summary>
    public static readonly FrozenSet<string> OptionallyStarted = Of("html head body colgroup tbody");

    /// <summary>HTML's blocks and breaks, and the elements that have a set place among their siblings.</summary>
    public static readonly FrozenSet<string> Structural = Of(
        "address article aside blockquote br col details dialog div dl fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 "
            + "header hgroup hr legend main menu nav ol pre section summary table title track ul "
            + string.Join(' ', OptionallyEnded)
    );

    /// <summary>Their content is not markup, and ends only at their own end tag.</summary>
    public static readonly FrozenSet<string> Programs = Of("script style");

    /// <summary>In XLIFF 1.2 and TMX, these hold the codes of the original file.</summary>
    public static readonly FrozenSet<string> NativeCodes = Of("ph bpt ept it ut");

    /// <summary>These hold the pronunciation of a ruby's text.</summary>
    public static readonly FrozenSet<string> Annotations = Of("rt rp");

    /// <summary>HTML's attributes that need no value.</summary>
    public static readonly FrozenSet<string> BareAttributes = Of(
        "allowfullscreen async autofocus autoplay checked contenteditable controls crossorigin default defer disabled download "
            + "formnovalidate hidden inert ismap itemscope loop multiple muted nomodule novalidate nowrap open playsinline "
            + "popover readonly required reversed sandbox selected"
    );

    private static FrozenSet<string> Of(string names) => names.Split(' ').ToFrozenSet();
}
