using System.Reflection;
using MtPrep.Core.Hashing;
using MtPrep.Models.Context.Kinds;

namespace MtPrep.Pipeline.Experiment;

/// <summary>
/// Other code may give other results, even under the same version number, so caches and tasks are tied to a build.
/// </summary>
internal static class Build
{
    /// <summary>A key for this assembly, those of the kinds, and every layer under them.</summary>
    public static ContentKey KeyOf(IEnumerable<IModelKind> kinds)
    {
        SortedDictionary<string, Guid> versions = new(StringComparer.Ordinal);
        void Add(Assembly assembly)
        {
            if (versions.TryAdd(assembly.FullName!, assembly.ManifestModule.ModuleVersionId))
            {
                foreach (AssemblyName layer in assembly.GetReferencedAssemblies().Where(IsOurs))
                {
                    Add(Assembly.Load(layer));
                }
            }
        }

        Add(typeof(Build).Assembly);
        foreach (IModelKind kind in kinds)
        {
            Add(kind.GetType().Assembly);
        }

        return ContentKey.Of([.. versions.Values]);
    }

    private static bool IsOurs(AssemblyName assembly) => assembly.Name!.StartsWith("MtPrep.", StringComparison.Ordinal);
}
