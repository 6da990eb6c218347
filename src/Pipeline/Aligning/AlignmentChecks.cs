using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Options;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline.Aligning;

/// <summary>Finds alignment settings that are each valid but do not go together.</summary>
internal static class AlignmentChecks
{
    public static string? Conflict(DecodingMethod decoding, Directions trained)
    {
        if (LinkDecoder.Supports(decoding, trained != Directions.Reverse, trained != Directions.Forward))
        {
            return null;
        }

        return $"{InvariantText.Of(decoding)} decoding needs a direction that this aligner does not train. "
            + "Use viterbi or posterior, or train both directions.";
    }
}
