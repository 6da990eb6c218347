using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Tables;

namespace MtPrep.Alignment.Rescoring;

/// <summary>The error rates of gold pairs, each aligned by a link model that had not seen it, and by the aligner alone.</summary>
internal sealed record LinkValidation(int GoldPairs, double AerWithout, double AerWith)
{
    public bool Helps => AerWith < AerWithout;

    public override string ToString() =>
        FormattableString.Invariant(
            $"cross-validated on {GoldPairs} gold pairs, AER is {100 * AerWith:0.00} with it and {100 * AerWithout:0.00} without"
        );
}

/// <summary>
/// p(link | pair), learned from gold links: a logistic model over an aligner's posteriors (Ittycheriah and Roukos 2005; Ayan and
/// Dorr 2006).
/// </summary>
/// <param name="Features">What it reads.</param>
/// <param name="Rounds">The weights of each round, which reads the probabilities of the round before.</param>
/// <param name="Threshold">The probability that a link needs.</param>
/// <param name="Validation">How well it did.</param>
internal sealed record LinkModel(LinkFeatures Features, IReadOnlyList<Matrix> Rounds, double Threshold, LinkValidation Validation)
{
    public DecodingOptions Decoding => new() { Decode = DecodingMethod.LinkModel, Threshold = Threshold };

    /// <summary>The same model over an aligner that has learned more words.</summary>
    public LinkModel Over(TranslationTable table)
    {
        var source = new WordTraits(Features.Source.Known, table.Source);
        var target = new WordTraits(Features.Target.Known, table.Target);
        return this with { Features = Features with { Source = source, Target = target } };
    }
}
