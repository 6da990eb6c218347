using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering;

internal sealed record ReorderingOptions : ContextOptions
{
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
        MinGain = 0.05;
    }

    [Description(
        "The phrases that may swap: tags in capitals, or words with | between alternatives. "
            + "The ends swap, and what lies between is dropped."
    )]
    [MinLength(1)]
    [ParsedBy(typeof(Pattern))]
    public IReadOnlyList<string> Patterns { get; init; } = [Pattern.NounDeNoun];

    [Description("A phrase swaps when p(interchange) is above this.")]
    [Range(0.0, 1)]
    public double Threshold { get; init; } = 0.5;

    internal override string? Conflict =>
        Patterns.DistinctBy(pattern => Pattern.Parse(pattern).Text).Count() < Patterns.Count
            ? "reordering.patterns: a pattern is given twice. Keep one."
            : null;
}
