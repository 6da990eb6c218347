using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;

namespace MtPrep.Alignment.Options;

/// <summary>How an aligner is trained.</summary>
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
