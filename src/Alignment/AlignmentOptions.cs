using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;

namespace MtPrep.Alignment;

internal enum AlignmentMethod
{
    Hmm,
    Model1,
    Model2,
    Model3,
}

internal enum Directions
{
    /// <summary>Both, trained to agree over one table (Liang, Taskar and Klein 2006).</summary>
    Joint,

    /// <summary>Both, each with a table of its own.</summary>
    Independent,

    /// <summary>Only p(target | source).</summary>
    Forward,

    /// <summary>Only p(source | target), as Candide has it.</summary>
    Reverse,
}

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
}

/// <summary>How links are read from a trained model.</summary>
internal record DecodingOptions : OptionSet
{
    [Description("How links are chosen from the model's probabilities.")]
    public DecodingMethod Decode { get; init; } = DecodingMethod.PosteriorGrow;

    [Description("The probability that a link needs under posterior decoding.")]
    [Range(0.0, 1)]
    public double Threshold { get; init; } = 0.5;
}

internal record AlignmentOptions : DecodingOptions
{
    [Description("The translation model.")]
    public AlignmentMethod Method { get; init; } = AlignmentMethod.Hmm;

    [Description("Whether the two directions train to agree (joint), apart (independent), or only one is trained.")]
    public Directions Directions { get; init; } = Directions.Joint;

    [Description(
        "Passes of each model over the whole corpus. By default the schedule follows the corpus's size and starts on a sample."
    )]
    [Range(1, 100)]
    public int? Passes { get; init; }

    [Description("Train on at most this many pairs, spread evenly over the corpus. Every pair is still aligned.")]
    [Range(100, int.MaxValue)]
    public int? Sample { get; init; }

    [Description("Known translations to start from: a source and a target on each line, between tabs, and optionally a weight.")]
    [FilePath]
    public string? Dictionary { get; init; }
}
