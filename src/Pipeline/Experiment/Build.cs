using System.Reflection;
using MtPrep.Core.Hashing;
using MtPrep.Models.Context.Kinds;

namespace MtPrep.Pipeline.Experiment;

/// <summary>
/// Other code may give other results, even under the same version number, so caches and tasks are tied to a build.
/// </summary>
internal static class Build
{
    /// <summary>Each is named by one of its types, since native code keeps no list of an assembly's references.</summary>
    public static IEnumerable<Assembly> Layers =>
    [
        typeof(ContentKey).Assembly,
        typeof(Text.Tokens.TokenRules).Assembly,
        typeof(Corpora.Formats.SdkMessages).Assembly,
        typeof(Documents.Markdown.GuardedParser).Assembly,
        typeof(MaxEnt.Templates.Template).Assembly,
        typeof(Alignment.Storage.AlignerFormat).Assembly,
        typeof(Tagging.Storage.TaggerFormat).Assembly,
        typeof(IModelKind).Assembly,
        typeof(Models.WordSense.WordSenseKind).Assembly,
        typeof(Models.Reordering.ReorderingOptions).Assembly,
        typeof(Models.Segmentation.SegmentationKind).Assembly,
        typeof(Transfer.Spans.SpanLines).Assembly,
        typeof(Execution.Tasks.ShardTask).Assembly,
        typeof(Checks.Filtering.FilterFormat).Assembly,
        typeof(Translation.Engines.EngineOptions).Assembly,
        typeof(Build).Assembly,
    ];

    /// <summary>A key for the layers and the kinds. The compiler derives an assembly's version ID from its content.</summary>
    public static ContentKey KeyOf(IEnumerable<IModelKind> kinds)
    {
        IEnumerable<Assembly> assemblies = Layers.Union(kinds.Select(kind => kind.GetType().Assembly));
        return ContentKey.Of([.. assemblies.Select(assembly => assembly.ManifestModule.ModuleVersionId).Order()]);
    }
}
