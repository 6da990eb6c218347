using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Pipeline.Corpus;

/// <summary>Copies the verdicts of a <see cref="ScreenTask"/>, with those of the <paramref name="Repeats"/> changed.</summary>
internal sealed record DuplicateTask(ShardLayout Layout, ShardFiles Screened, Repeats Repeats) : ShardTask(Layout)
{
    internal override string Name => "verdicts";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        SectionFile screened = Screened.Open(shard);
        PairSet repeats = Repeats.In(shard);
        CleaningVerdict[] VerdictsOf(int block) =>
        [
            .. screened.Read<CleaningVerdict>(ShardFiles.ValuesLabel, block)
                .Select((verdict, index) => repeats.Contains((block * Block.Size) + index) ? CleaningVerdict.Duplicate : verdict),
        ];

        ForBlocks(shard, VerdictsOf, verdicts => result.Add<CleaningVerdict>(ShardFiles.ValuesLabel, verdicts), progress, work);
    }
}

/// <summary>The hashes of the pairs that a <see cref="ScreenTask"/> kept. So a flawed pair never displaces a sound one.</summary>
internal sealed record KeptHashTask(ShardLayout Layout, ShardFiles Screened) : HashTask(Layout)
{
    protected override IEnumerable<ulong?> HashesOf(int shard)
    {
        var file = new ShardFiles([Screened.Paths[shard]]);
        return new Screening(Verdicts: file, Sides: file, IsExact: false).Pairs
            .Select(pair => pair.Verdict == CleaningVerdict.Kept ? pair.Sides.OfBoth : (ulong?)null);
    }
}
