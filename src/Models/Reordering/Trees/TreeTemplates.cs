using MtPrep.MaxEnt.Templates;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>What a tree model reads from a sentence.</summary>
/// <param name="Splits">Templates about a gap, at which −1 is the word before and +1 the word after.</param>
/// <param name="Pairs">Templates about two words, each of which is at 0 in its half. They are joined with the distance.</param>
internal sealed record TreeTemplates(IReadOnlyList<string> Splits, IReadOnlyList<(string Left, string Right)> Pairs)
{
    /// <summary>
    /// The nearest of the commonest words before a word. Most are function words, which hint at what is open there.
    /// </summary>
    public const string LastCommon = "lastcommon";

    public const string NextCommon = "nextcommon";

    /// <summary>The gaps alone do nearly as well as all, several times as fast, and need nothing but folded words.</summary>
    public static TreeTemplates Draft { get; } =
        new(
            [
                "word(-2)",
                "word(-1)",
                "word(+1)",
                "word(+2)",
                "class(-2)",
                "class(-1)",
                "class(+1)",
                "class(+2)",
                "word(-2) & word(-1)",
                "word(-1) & word(+1)",
                "word(+1) & word(+2)",
                "class(-1) & class(+1)",
                "class(-2) & word(-1)",
                "word(-1) & class(+1)",
                "class(-1) & word(+1)",
                "word(+1) & class(+2)",
                "class(-3) & class(-2) & class(-1)",
                "class(-2) & class(-1) & class(+1)",
                "class(-1) & class(+1) & class(+2)",
                "class(+1) & class(+2) & class(+3)",
                "lastcommon(+1) & word(+1)",
                "word(-1) & nextcommon(+1)",
                "lastcommon(+1) & nextcommon(+1)",
                "before(+1) & word(-1)",
                "before(+1) & class(-1)",
                "before(+1) & lastcommon(+1)",
                "after(+1) & word(+1)",
                "after(+1) & class(+1)",
                "after(+1) & nextcommon(+1)",
            ],
            []
        );

    public static TreeTemplates Untagged { get; } =
        new(
            [
                .. Draft.Splits,
                "suffix2(-1)",
                "suffix2(+1)",
                "prefix1(+1)",
                "shape(-1) & shape(+1)",
                "suffix1(-1) & class(+1)",
                "class(-1) & suffix1(+1)",
                "word(-3) & word(-2) & word(-1)",
                "word(-2) & word(-1) & word(+1)",
                "word(-1) & word(+1) & word(+2)",
                "word(+1) & word(+2) & word(+3)",
                "class(-1) & before(+1) & after(+1)",
                "class(+1) & before(+1) & after(+1)",
            ],
            [
                ("word(0)", "word(0)"),
                ("word(0)", "class(0)"),
                ("class(0)", "word(0)"),
                ("class(0)", "class(0)"),
                ("word(+1)", "word(+1)"),
                ("word(+1)", "word(-1)"),
                ("word(-1)", "word(-1)"),
                ("lastcommon(0)", "lastcommon(0)"),
                ("nextcommon(0)", "nextcommon(0)"),
                ("class(-1) & class(0)", "class(0)"),
                ("class(0)", "class(0) & class(+1)"),
            ]
        );

    public static TreeTemplates Tagged { get; } =
        new(
            [
                .. Untagged.Splits,
                "tag(-1) & tag(+1)",
                "tag(-1) & word(+1)",
                "word(-1) & tag(+1)",
                "tag(-2) & tag(-1) & tag(+1)",
                "tag(-1) & tag(+1) & tag(+2)",
            ],
            [.. Untagged.Pairs, ("tag(-1) & tag(0)", "tag(0) & tag(+1)"), ("tag(0) & tag(+1)", "tag(-1) & tag(0)")]
        );

    /// <summary>All in one set: those of the splits, then the left halves, then the right halves.</summary>
    public TemplateSet All { get; } = new([.. Splits, .. Pairs.Select(pair => pair.Left), .. Pairs.Select(pair => pair.Right)]);

    public bool ReadTags => All.Attributes.Contains("tag");
}
