using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.MaxEnt.Estimation;

namespace MtPrep.MaxEnt.Growth;

internal enum GrowthMethod
{
    /// <summary>Many features a step, with gains recomputed only at the top of the queue.</summary>
    Lazy,

    /// <summary>The paper's form: every candidate's approximate gain, one feature a step, then a full refit.</summary>
    Approximate,

    /// <summary>One feature a step, by a full refit for each candidate. Only for small problems.</summary>
    Exact,
}

/// <summary>How features are chosen, and how their weights are fitted.</summary>
internal partial record GrowthOptions : FitOptions
{
    private readonly int? _maxFeatures;
    private readonly double? _minGain;

    [Description(
        "How features are chosen: many a step (lazy), or one a step by the paper's approximate gain or by the exact gain."
    )]
    public GrowthMethod Growth { get; init; } = GrowthMethod.Lazy;

    [Description("The most features, counting the outcome-only ones.")]
    [Range(1, int.MaxValue)]
    public int MaxFeatures
    {
        get => _maxFeatures ?? UsualMaxFeatures;
        init => _maxFeatures = value;
    }

    [Description("The least rise in training log-likelihood, in nats over all events, for which a feature is added.")]
    [Range(0, 1e9)]
    public double MinGain
    {
        get => _minGain ?? UsualMinGain;
        init => _minGain = value;
    }

    [Description("Growth stops after this many steps without a better held-out likelihood.")]
    [Range(1, int.MaxValue)]
    public int Patience { get; init; } = 3;

    [Description("Predicates that hold in fewer events are ignored.")]
    [Range(1, int.MaxValue)]
    public int MinCount { get; init; } = 1;

    /// <summary>The default, which in a derived record may follow another setting.</summary>
    internal virtual int UsualMaxFeatures => 100_000;

    internal virtual double UsualMinGain => 0.5;
}
