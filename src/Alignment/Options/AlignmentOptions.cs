using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;

namespace MtPrep.Alignment.Options;

/// <summary>How an aligner is trained.</summary>
internal partial record AlignmentOptions : DecodingOptions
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

    [Description("Known translations to start from: on each line a source, a target and any weight, separated by tabs.")]
    [FilePath]
    public string? Dictionary { get; init; }

    [Description("Gold links of the corpus's first pairs, to learn a link model from: a line for each pair, or NAACL 2003 .wa.")]
    [FilePath]
    public string? Gold { get; init; }

    [Description("Whether gold positions count from 0 or from 1. By default 0, or 1 in a NAACL file.")]
    [Range(0, 1)]
    public int? GoldBase { get; init; }

    [Description("The gold gives the target position first.")]
    public bool SwapGold { get; init; }
}
