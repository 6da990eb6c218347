using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Corpora.Records;

namespace MtPrep.Tagging.Taggers;

internal enum TaggerMethod
{
    /// <summary>A linear-chain conditional random field (Lafferty, McCallum and Pereira 2001).</summary>
    Crf,

    /// <summary>A maximum-entropy Markov model over the last two tags (Ratnaparkhi 1996).</summary>
    Memm,
}

internal partial record TaggerOptions : EncodingOptions
{
    public const int MaxBeam = 1000;

    [Description("A maximum-entropy Markov model, or a linear-chain conditional random field.")]
    public TaggerMethod Method { get; init; } = TaggerMethod.Memm;

    [Description("The variance of the Gaussian prior on each weight.")]
    [Range(1e-6, 1e9)]
    public double Variance { get; init; } = 8;

    [Description("How many tag sequences the search keeps at each word.")]
    [Range(1, MaxBeam)]
    public int Beam { get; init; } = 5;
}
