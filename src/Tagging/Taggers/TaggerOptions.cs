using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace MtPrep.Tagging;

internal record TaggerOptions
{
    [Description("The variance of the Gaussian prior on each weight.")]
    [Range(1e-6, 1e9)]
    public double Variance { get; init; } = 4;

    [Description("How many tag sequences the search keeps at each word.")]
    [Range(1, 1000)]
    public int Beam { get; init; } = 5;
}
