using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.MaxEnt.Growth;

namespace MtPrep.MaxEnt.Training;

/// <summary>The settings of the learner on its own.</summary>
internal sealed partial record LearnerOptions : GrowthOptions
{
    [Description("Grow a small model feature by feature, in place of fitting all features.")]
    public bool Grow { get; init; }

    [Description("The weight of an L1 penalty, fitted by OWL-QN, which sets most weights to 0.")]
    [Range(0, 1e9)]
    public double L1 { get; init; }
}
