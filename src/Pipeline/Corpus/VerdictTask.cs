using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Pipeline.Corpus;

/// <summary>Gives each pair of a shard its <see cref="CleaningVerdict"/>, from its text alone.</summary>
internal sealed record VerdictTask(ShardLayout Layout, ShardFiles Words, CleaningOptions Options) : ShardTask(Layout)
{
    /// <summary>Those among the pairs of a good length, if they are to be dropped.</summary>
    public Repeats? Repeats { get; init; }

    internal override string Name => "verdicts";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        SectionFile words = Words.Open(shard);
        PairSet? repeats = Repeats?.In(shard);
        CleaningVerdict[] VerdictsOf(int block) =>
        [
            .. words.Read<PairSummary>(WordShard.SummariesLabel, block).Select((pair, index) =>
                repeats?.Contains((block * Block.Size) + index) == true
                    ? CleaningVerdict.Duplicate
                    : Cleaning.ByLength(pair, Options)
            ),
        ];

        ForBlocks(shard, VerdictsOf, verdicts => result.Add<CleaningVerdict>(ShardFiles.ValuesLabel, verdicts), progress, work);
    }
}

/// <summary>The hashes of the pairs of a good length.</summary>
internal sealed record KeptHashTask(VerdictTask Judging) : HashTask(Judging.Layout)
{
    protected override IEnumerable<ulong?> HashesOf(int shard) =>
        from block in Judging.Words.Open(shard).ReadAll<PairSummary>(WordShard.SummariesLabel)
        from pair in block
        select Cleaning.ByLength(pair, Judging.Options) == CleaningVerdict.Kept ? pair.Hash : (ulong?)null;
}
