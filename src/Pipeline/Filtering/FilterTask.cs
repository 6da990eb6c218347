using MtPrep.Alignment.Model;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.MaxEnt.Model;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Filtering;

/// <summary>Gives each pair of a shard its verdict. One that was dropped <paramref name="Earlier"/> keeps its reason.</summary>
internal sealed record FilterTask(
    CorpusText Text,
    ShardFiles? Earlier,
    AlignmentModel Aligner,
    MaxEntModel Classifier,
    double Threshold
) : ShardTask(Text.Layout)
{
    internal override string Name => "filtered";

    private PairJudge Judge => field ??= new PairJudge(new PairFilter(Aligner, Classifier), Text.Tokens, Threshold);

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        PairJudge judge = Judge;
        BlockReader<TextBlock> read = Text.Open(shard);
        SectionFile? earlier = Earlier?.Open(shard);
        CleaningVerdict[] VerdictsOf(int block)
        {
            TextBlock text = read(block);
            CleaningVerdict[] verdicts =
                earlier?.Read<CleaningVerdict>(ShardFiles.ValuesLabel, block) ?? new CleaningVerdict[text.Count];
            for (int pair = 0; pair < verdicts.Length; pair++)
            {
                if (verdicts[pair] == CleaningVerdict.Kept)
                {
                    verdicts[pair] = judge.Judge(text.Source(pair), text.Target(pair), verdicts[pair]).Verdict;
                }
            }

            return verdicts;
        }

        ForBlocks(shard, VerdictsOf, verdicts => result.Add<CleaningVerdict>(ShardFiles.ValuesLabel, verdicts), progress, work);
    }
}
