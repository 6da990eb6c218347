using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Reordering.Patterns;
using MtPrep.Models.Reordering.Trees;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;

namespace MtPrep.Pipeline.Growing;

/// <summary>The registered kinds of model, in the order that every output lists them.</summary>
internal static class ModelKinds
{
    public static IReadOnlyList<IModelKind> BuiltIn { get; } =
    [
        new WordSenseKind(),
        new PatternKind(),
        new TreeKind(),
        new SegmentationKind(),
    ];
}

/// <summary>A kind of model, and the settings to grow it with.</summary>
internal sealed record ModelRequest(IModelKind Kind, ContextOptions Options);
