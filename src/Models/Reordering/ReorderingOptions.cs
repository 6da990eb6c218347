using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering;

internal enum ReorderingMethod
{
    Patterns,
    Tree,
}

internal sealed partial record ReorderingOptions : ContextOptions
{
    internal const string Section = "reordering";

    public ReorderingOptions()
    {
        Templates =
        [
            "word(-1)",
            "word(+1)",
            "word(-1) & word(+1)",
            "word(0)",
            "word(-2)",
            "word(+2)",
            "tag(-2)",
            "tag(+2)",
            "tag(+3)",
            "class(-1)",
            "class(+1)",
            "suffix1(-1)",
            "suffix1(+1)",
            "suffix3(-1)",
            "suffix3(+1)",
            "word(-1) & suffix1(+1)",
            "word(-1) & class(+1)",
            "class(-1) & word(+1)",
        ];
        Variance = 1;
    }

    [Description(
        "Whether only phrases that match the patterns swap, which needs a tagger, or whole sentences are reordered by a tree. "
            + "A tree has its own templates and estimator, counts sentences as events, "
            + "and by default has a min_gain of 1 and max_features of 2000000."
    )]
    public ReorderingMethod Method { get; init; } = ReorderingMethod.Patterns;

    [Description(
        "The phrases that may swap: tags in capitals, or words with | between alternatives. "
            + "The ends swap, and what lies between is dropped."
    )]
    [NotEmpty]
    [ParsedBy(typeof(Pattern))]
    public IReadOnlyList<string> Patterns { get; init; } = [Pattern.NounDeNoun, .. Pattern.OtherDefaults];

    [Description("With patterns: whether each end moves with the words that modify it, or alone as in the 1996 paper.")]
    public bool WholePhrases { get; init; } = true;

    [Description("A phrase swaps when the probability of a swap is above this.")]
    [Range(0.0, 1)]
    public double Threshold { get; init; } = 0.5;

    [Description("With a tree: reorder the corpus by a draft model, align it again, and learn every model from those links.")]
    public bool Realign { get; init; } = true;

    internal bool Realigns => Enabled && Method == ReorderingMethod.Tree && Realign;

    internal override int UsualMaxFeatures => Method == ReorderingMethod.Tree ? 2_000_000 : base.UsualMaxFeatures;

    internal override double UsualMinGain => Method == ReorderingMethod.Tree ? 1 : 0.05;

    internal override string? Conflict =>
        Patterns.DistinctBy(pattern => Pattern.Parse(pattern).Text).Count() < Patterns.Count
            ? "reordering.patterns: a pattern is given twice. Keep one."
            : null;
}
