using System.ComponentModel;
using MtPrep.Core.Options;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Experiment;

namespace MtPrep.Pipeline.Jobs;

internal sealed partial record AlignScaleOptions : ScaleOptions
{
    [Description("The folder in which training keeps the corpus's shards. By default, the system's temporary folder.")]
    [FilePath(PathRole.Folder)]
    [NoEffectOnResults]
    public string? TempDir { get; init; }

    internal string? Conflict => Budget.Conflict("`memory_budget`", MemoryShares.LeastToAlign);

    internal Workspace Workspace => new(this) { TempDir = TempDir };
}
