using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Options;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline.Aligning;

/// <summary>Finds alignment settings that are each valid but do not go together.</summary>
internal static class AlignmentChecks
{
    public static string? Conflict(AlignmentOptions options)
    {
        var usual = new AlignmentOptions();
        bool setsDecoding = options.Threshold != usual.Threshold
            || (options.Decode != usual.Decode && options.Decode != DecodingMethod.LinkModel);
        return options switch
        {
            { Gold: not null } when setsDecoding =>
                "with gold, cross-validation chooses the decoding and its threshold. Drop them here. "
                    + "Others can be given when the saved model aligns.",
            { Gold: null, GoldBase: not null } or { Gold: null, SwapGold: true } =>
                "the gold's base and order of sides are set, but no gold is given. Name its file, or drop them.",
            _ => Conflict(options.Decode, options.Directions, hasLinkModel: options.Gold is not null),
        };
    }

    public static string? Conflict(DecodingMethod decoding, Directions trained, bool hasLinkModel)
    {
        if (decoding == DecodingMethod.LinkModel && !hasLinkModel)
        {
            return "link-model decoding needs a link model. Learn one from gold links, with `gold`.";
        }

        if (LinkDecoder.Supports(decoding, trained != Directions.Reverse, trained != Directions.Forward))
        {
            return null;
        }

        return $"{InvariantText.Of(decoding)} decoding needs a direction that this aligner does not train. "
            + "Use viterbi or posterior, or train both directions.";
    }
}
