using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Models.Context.Pairs;

namespace MtPrep.Pipeline.Growing;

/// <summary>Gives each pair of a shard its <see cref="PairStatus"/>, and adds the shard's statistics.</summary>
internal sealed record StatusTask(JudgedPairs Pairs, Repeats Repeats, EvaluationOptions Shares) : ShardTask(Pairs.Layout)
{
    private const int StatisticsLabel = ShardFiles.ValuesLabel + 1;

    internal override string Name => "statuses";

    public static CorpusStatistics SumStatistics(ShardFiles results)
    {
        var sum = new CorpusStatistics();
        foreach (byte[] ofShard in results.Sections<byte>(StatisticsLabel))
        {
            sum.AddSaved(new PartReader(ofShard));
        }

        return sum;
    }

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        PairSet repeats = Repeats.In(shard);
        var statistics = new CorpusStatistics();
        int done = 0;
        PairStatus Decide(JudgedPair pair)
        {
            var assignment = SplitAssignment.From(pair.Words.Hash, Shares.HeldOut, Shares.Test);
            var status = new PairStatus(pair.Verdict, IsUsed: pair.HasLinks && !repeats.Contains(done), assignment);
            statistics.Count(Layout.FirstPair(shard) + done++, status, pair.Words, pair.Links.Score);
            return status;
        }

        foreach (JudgedPair[] block in Pairs.BlocksOf(shard))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            result.Add<PairStatus>(ShardFiles.ValuesLabel, Array.ConvertAll(block, Decide));
            progress.Advance(block.Length);
        }

        result.Add(StatisticsLabel, statistics.Save());
    }
}
