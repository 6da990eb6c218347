using System.ComponentModel;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline.Reranking;

internal sealed partial record RerankingOptions : OptionSet
{
    [Description("A Moses n-best list to rerank. Its source sentences come from `source`.")]
    [FilePath]
    public string? Nbest { get; init; }

    [Description(
        "A translation of each source line, or of the first few hundred. Fits `weight` and `length_weight` for the best BLEU "
            + "on those lines, reranks every list with them, and prints them for reuse."
    )]
    [FilePath]
    public string? References { get; init; }

    [Description(
        "The weight with which the score is added to each hypothesis's total. It depends on the decoder: fit it with "
            + "`references`."
    )]
    public double Weight { get; init; } = 0.2;

    [Description("Added to a hypothesis's total for each of its words. `references` fits it too.")]
    public double LengthWeight { get; init; }

    [Description("Rerank with the plain score in place of the context-aware one.")]
    public bool WithoutContext { get; init; }
}
