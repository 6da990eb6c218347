using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.Execution.Memory;

namespace MtPrep.Execution.Tasks;

/// <summary>How a large corpus is fitted into a machine.</summary>
internal partial record ScaleOptions : OptionSet
{
    [Description(
        "The most memory for one process, as in 2G. The rarest words and word pairs, and some events, are left out as needed."
    )]
    [ParsedBy(typeof(ByteSize))]
    public string? MemoryBudget { get; init; }

    [Description("The pairs in one shard on the disk, rounded up to a multiple of 1,024. The results are the same.")]
    [Range(1, 100_000_000)]
    [NoEffectOnResults]
    public int ShardPairs { get; init; } = 1_000_000;

    internal MemoryBudget Budget => new(MemoryBudget);
}
