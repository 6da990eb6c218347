using MtPrep.Alignment.Model;
using MtPrep.Core.Hashing;
using MtPrep.Execution.Caching;
using MtPrep.MaxEnt.Model;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Pipeline.Experiment;

/// <summary>
/// Other code may give other results, even under the same version number, so caches and tasks are tied to a build.
/// </summary>
internal static class Build
{
    private static readonly Type[] Layers =
    [
        typeof(ContentKey),
        typeof(AlignmentModel),
        typeof(MaxEntModel),
        typeof(Tagger),
        typeof(ContextModel),
        typeof(Cache),
        typeof(Build),
    ];

    public static ContentKey KeyOf(IEnumerable<IModelKind> kinds) =>
        ContentKey.Of([.. Layers.Concat(kinds.Select(kind => kind.GetType())).Select(layer => layer.Module.ModuleVersionId)]);
}
