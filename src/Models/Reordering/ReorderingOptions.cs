using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Tagging;

namespace MtPrep.Reordering;

internal sealed record ReorderingOptions : ContextOptions
{
    public ReorderingOptions()
    {
        Templates = ["word(-1)", "word(+1)", "word(-1) & word(+1)"];
        Variance = 4;
    }

    [Description("The phrases that may swap: tags in capitals, or words with | between alternatives. The ends swap, and what lies between is dropped.")]
    [MinLength(1)]
    [ParsedBy(typeof(Pattern))]
    public IReadOnlyList<string> Patterns { get; init; } = [Pattern.NounDeNoun];

    [Description("A phrase swaps when p(interchange) is above this.")]
    [Range(0.0, 1)]
    public double Threshold { get; init; } = 0.5;
}
