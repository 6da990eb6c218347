using MtPrep.Models.Context.Kinds;

namespace MtPrep.Models.Reordering;

/// <summary>What the two methods of reordering share: one section of the configuration, the metrics and the report.</summary>
internal abstract class ReorderingKind<TEvents, TModel, TScores> : ModelKind<ReorderingOptions, TEvents, TModel, TScores>
    where TEvents : IModelEvents
    where TModel : class, IReorderer
{
    public override string Name => ReorderingOptions.Section;

    public override string Title => "Reordering";

    public override string Description => "How source words change places in the target.";

    public override Side Reads => Side.Source;

    public override IReadOnlyList<string> ComparedMetrics =>
        [
            "reordering.accuracy",
            "reordering.bits",
            "reordering.held_out_bits",
            "reordering.features",
            "reordering.majority_accuracy",
            "reordering.left_out_phrases",
            "reordering.pairs_in_order",
        ];
}
