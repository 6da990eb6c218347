using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.Models.Segmentation;
using MtPrep.Text.Subwords;

namespace MtPrep.Pipeline.Applying;

/// <summary>Changes to the limits that a segmentation model was saved with.</summary>
internal sealed partial record LimitOverrides : OptionSet
{
    [Description("The most tokens in a segment; by default, what the model was trained with.")]
    [Range(1, 10_000)]
    public int? MaxWords { get; init; }

    [Description("The most pieces of `source_pieces` in a segment, in place of a limit in tokens.")]
    [Range(1, 10_000)]
    public int? MaxPieces { get; init; }

    [Description("The SentencePiece model that `max_pieces` counts by.")]
    [FilePath]
    public string? SourcePieces { get; init; }

    [Description("The fewest tokens in a segment, where the sentence's length allows.")]
    [Range(1, 10_000)]
    public int? MinWords { get; init; }

    [Description("Also cut wherever p(rift) is above this. Lower it for more, less safe cuts.")]
    [Range(0.01, 1)]
    public double? CutThreshold { get; init; }

    internal string? Conflict =>
        this switch
        {
            { MaxPieces: not null, MaxWords: not null } => "`max_pieces` takes the place of `max_words`. Drop one of them.",
            { MaxPieces: not null, SourcePieces: null } => "`max_pieces` needs a SentencePiece model. Add `source_pieces`.",
            { MaxPieces: null, SourcePieces: not null } => "`source_pieces` is for a limit in pieces. Add `max_pieces`.",
            _ => null,
        };

    /// <summary>The <paramref name="pieces"/> are needed only for <see cref="MaxPieces"/>.</summary>
    internal Preparer ApplyTo(Preparer preparer, PieceModel? pieces = null)
    {
        if (preparer.Segmentation is not { } model)
        {
            return MaxPieces is null
                ? preparer
                : throw new InputException("the model has no segmenter to keep a limit in pieces. Train one with 'mtprep run'.");
        }

        int max = MaxPieces ?? MaxWords ?? model.Limits.MaxWords;
        int min = MinWords ?? Math.Min(model.Limits.MinWords, max);
        var limits = new SegmentLimits(max, min, CutThreshold ?? model.Limits.CutThreshold);
        ConfigurationException.ThrowIf(limits.Conflict);
        return preparer with { Segmentation = model with { Limits = limits }, Pieces = MaxPieces is null ? null : pieces };
    }
}
