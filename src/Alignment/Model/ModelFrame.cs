using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Model;

/// <summary>
/// An <see cref="AlignmentModel"/> without its tables. The next model is made from this, so that two passes' tables are never in
/// memory together.
/// </summary>
internal sealed record ModelFrame(
    WordInventory Source,
    WordInventory Target,
    IPositionModel? Forward,
    IPositionModel? Reverse,
    int TableCount
)
{
    public static ModelFrame Of(AlignmentModel model) =>
        new(model.Source, model.Target, model.Forward?.Positions, model.Reverse?.Positions, model.TableCount);
}
