using MtPrep.Alignment.Model;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Growing;

/// <summary>Draws development and test sets from the pairs that cleaning keeps → [ set them and their sides apart ].</summary>
internal sealed class HoldingOutStep(TaskRunner tasks)
{
    public Keyed<AlignedCorpus> Run(Keyed<AlignedCorpus> aligned, CleaningOptions cleaning)
    {
        (TrainingCorpus corpus, ShardFiles links, _) = aligned.Value;
        if (!cleaning.HoldsOut)
        {
            return aligned;
        }

        Screening screening = corpus.Screening! with { Verdicts = corpus.VerdictFiles ?? corpus.Screening.Verdicts };
        var judged = new JudgedPairs(corpus.Layout, corpus.Words, links, corpus.VerdictFiles, cleaning.MinScore);
        IEnumerable<Candidate> kept =
            from pair in corpus.Layout.Shards().SelectMany(judged.BlocksOf).SelectMany(all => all).Zip(screening.Pairs).Numbered()
            where IsUsable(pair.Item.First)
            select new Candidate(pair.Number, pair.Item.Second.Sides);
        var heldOut = HeldOutPairs.Draw(cleaning.HeldOutSets, kept, keptAmong: numbers => numbers);

        var key = ContentKey.Of(aligned.Key, cleaning, screening.Digest());
        ShardFiles verdicts = tasks.RunLight(new HoldOutTask(corpus.Layout, screening, heldOut), key, "holding out");
        return new(aligned.Value with { Corpus = corpus with { VerdictFiles = verdicts } }, key);
    }

    private static bool IsUsable(JudgedPair pair) =>
        pair.Verdict == CleaningVerdict.Kept && AlignmentModel.Fits(pair.Words.SourceWords, pair.Words.TargetWords);
}

internal sealed record HoldOutTask(ShardLayout Layout, Screening Earlier, HeldOutPairs HeldOut) : ShardTask(Layout)
{
    internal override string Name => "held-out";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        (SectionFile earlier, SectionFile sides) = (Earlier.Verdicts.Open(shard), Earlier.Sides.Open(shard));
        CleaningVerdict[] VerdictsOf(int block) =>
        [
            .. earlier.Read<CleaningVerdict>(ShardFiles.ValuesLabel, block)
                .Zip(sides.Read<SideHashes>(ScreenTask.SidesLabel, block), (verdict, hashes) => new Screened(verdict, hashes))
                .Select((pair, index) => HeldOut.VerdictOf(Layout.FirstPair(shard, block) + index, pair)),
        ];

        ForBlocks(shard, VerdictsOf, verdicts => result.Add<CleaningVerdict>(ShardFiles.ValuesLabel, verdicts), progress, work);
    }
}
