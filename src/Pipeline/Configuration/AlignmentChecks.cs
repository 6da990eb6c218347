using MtPrep.Alignment;
using MtPrep.Alignment.Decoding;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline;

/// <summary>Finds alignment settings that are each valid but do not go together.</summary>
internal static class AlignmentChecks
{
    public static string? Conflict(AlignmentOptions options) =>
        Conflict(
            options.Decode,
            hasForward: options.Directions != Directions.Reverse,
            hasReverse: options.Directions != Directions.Forward
        );

    public static string? Conflict(DecodingMethod decoding, bool hasForward, bool hasReverse) =>
        LinkDecoder.Supports(decoding, hasForward, hasReverse)
            ? null
            : $"{Setting.Format(decoding)} decoding needs a direction that this aligner does not train. Use viterbi or posterior, or train both directions.";
}
