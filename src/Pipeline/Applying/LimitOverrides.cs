using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.Models.Segmentation;

namespace MtPrep.Pipeline.Applying;

/// <summary>Changes to the limits that a segmentation model was saved with.</summary>
internal sealed record LimitOverrides : OptionSet
{
    [Description("The most tokens in a segment; by default, what the model was trained with.")]
    [Range(1, 10_000)]
    public int? MaxWords { get; init; }

    [Description("The fewest tokens in a segment, where the sentence's length allows.")]
    [Range(1, 10_000)]
    public int? MinWords { get; init; }

    [Description("Also cut wherever p(rift) is above this. Lower it for more, less safe cuts.")]
    [Range(0.01, 1)]
    public double? CutThreshold { get; init; }

    internal Preparer ApplyTo(Preparer preparer)
    {
        if (preparer.Segmentation is not { } model)
        {
            return preparer;
        }

        int max = MaxWords ?? model.Limits.MaxWords;
        int min = MinWords ?? Math.Min(model.Limits.MinWords, max);
        var limits = new SegmentLimits(max, min, CutThreshold ?? model.Limits.CutThreshold);
        ConfigurationException.ThrowIf(limits.Conflict);
        return preparer with { Segmentation = model with { Limits = limits } };
    }
}
