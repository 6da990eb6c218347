using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Segmentation;

internal enum RiftDefinition
{
    /// <summary>Every link on the left ends before every link on the right.</summary>
    Uncrossed,

    /// <summary>The paper's: the word before the gap also holds the last link on the left.</summary>
    Strict,
}

internal enum CutObjective
{
    /// <summary>The cuts that cost a translator least, with the <see cref="CutRules"/>.</summary>
    Translation,

    /// <summary>The paper's: the greatest Σ ln p(rift).</summary>
    Rift,
}

internal sealed partial record SegmentationOptions : ContextOptions
{
    public SegmentationOptions()
    {
        Templates =
        [
            "word(-3)",
            "word(-2)",
            "word(-1)",
            "word(+1)",
            "word(+2)",
            "word(+3)",
            "tag(-3)",
            "tag(-2)",
            "tag(-1)",
            "tag(+1)",
            "tag(+2)",
            "tag(+3)",
            "class(-2)",
            "class(-1)",
            "class(+1)",
            "class(+2)",
            "class(-1) & class(+1)",
            "word(-2) & word(-1)",
            "word(-1) & word(+1)",
            "word(+1) & word(+2)",
            "tag(-1) & tag(+1)",
            "tag(-2) & tag(-1) & tag(+1)",
            "tag(-1) & tag(+1) & tag(+2)",
            "word(-1) & tag(+1)",
            "tag(-1) & word(+1)",
            "word(+1) & tag(+2)",
            "before(-1)",
            "after(+1)",
        ];
        MinCount = 5;
        Variance = 0.1;
        MaxEvents = 1_800_000;
    }

    [Description("What cuts minimise: the cost to a translator, or as in the paper only the chance of crossing a link.")]
    public CutObjective Objective { get; init; } = CutObjective.Translation;

    [Description("Which gaps count as rifts: all that no link crosses, or only those that meet the paper's strict test.")]
    public RiftDefinition Rift { get; init; } = RiftDefinition.Uncrossed;

    [Description("The most tokens in a segment.")]
    [Range(1, 10_000)]
    public int MaxWords { get; init; } = 10;

    [Description("The fewest tokens in a segment, where the sentence's length allows.")]
    [Range(1, 10_000)]
    public int MinWords { get; init; } = 1;

    [Description(
        "A gap whose p(rift) is above this is cut even if the length does not call for it. Lower it for more, less safe cuts."
    )]
    [Range(0.01, 1)]
    public double CutThreshold { get; init; } = 1;

    internal SegmentLimits Limits => new(MaxWords, MinWords, CutThreshold);

    internal override string? Conflict => Limits.Conflict;
}
