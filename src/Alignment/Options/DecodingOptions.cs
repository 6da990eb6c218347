using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;

namespace MtPrep.Alignment.Options;

internal enum DecodingMethod
{
    PosteriorGrow,
    Posterior,
    Viterbi,
    Forward,
    Reverse,
    Intersect,
    Union,
    GrowDiag,
    GrowDiagFinal,
    GrowDiagFinalAnd,
    PosteriorGrowDiag,
    LinkModel,
}

/// <summary>How links are read from a trained model.</summary>
internal partial record DecodingOptions : OptionSet
{
    [Description("How links are chosen from the model's probabilities.")]
    public DecodingMethod Decode { get; init; } = DecodingMethod.PosteriorGrow;

    [Description("The probability that a link needs under posterior or link-model decoding.")]
    [Range(0.0, 1)]
    public double Threshold { get; init; } = 0.5;

    /// <summary>A link model's threshold is its own, and suits no other decoding.</summary>
    internal DecodingOptions WithoutLinkModel => Decode == DecodingMethod.LinkModel ? new DecodingOptions() : this;
}
