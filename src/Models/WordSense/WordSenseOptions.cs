using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.WordSense;

internal sealed partial record WordSenseOptions : ContextOptions
{
    public WordSenseOptions()
    {
        Templates =
        [
            "word(+1)",
            "word(-1)",
            "word(-3..-1)",
            "word(+1..+3)",
            "word(+2)",
            "word(-2)",
            "class(-2)",
            "class(-1)",
            "class(+1)",
            "class(+2)",
            "class(+3)",
            "word(+1) & word(+2)",
            "word(-2) & word(-1)",
            "word(-1) & word(+1)",
            "class(+1) & class(+2)",
        ];
        MaxEvents = 120_000;
        MinCount = 3;
        Variance = 0.4;
    }

    [Description("The target words to model. If none is listed, the commonest ambiguous words are taken.")]
    public IReadOnlyList<string> Words { get; init; } = [];

    [Description("How many of the commonest ambiguous words are modelled when no word is listed.")]
    [Range(1, 100_000)]
    public int Commonest { get; init; } = 20;

    [Description("The most source words and phrases that one word's model distinguishes, besides none and other.")]
    [Range(1, 1000)]
    public int MaxRenderings { get; init; } = 10;

    internal override string? Conflict =>
        new TemplateSet(Templates).Attributes.Intersect(["tag", "shape"]).FirstOrDefault() is { } attribute
            ? $"word_sense.templates: the target is read untagged and in lower case, so it has no {attribute}. Use class."
            : null;
}
