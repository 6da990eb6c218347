using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Corpus;

/// <summary>Gives each pair of a shard the verdict of a <see cref="PairScreen"/>, and its <see cref="SideHashes"/>.</summary>
internal sealed record ScreenTask(CorpusText Text, CleaningOptions Options, SideSet Excluded) : ShardTask(Text.Layout)
{
    public const int SidesLabel = ShardFiles.ValuesLabel + 1;

    internal override string Name => "screened";

    private PairScreen Screen => field ??= new PairScreen(Options, Excluded, Text.Tokens);

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        PairScreen screen = Screen;
        BlockReader<TextBlock> read = Text.Open(shard);
        Screened[] ScreenAll(TextBlock text) => [.. Enumerable.Range(0, text.Count).Select(pair => screen.Of(text[pair]))];
        void Write(Screened[] pairs)
        {
            result.Add<CleaningVerdict>(ShardFiles.ValuesLabel, Array.ConvertAll(pairs, pair => pair.Verdict));
            result.Add<SideHashes>(SidesLabel, Array.ConvertAll(pairs, pair => pair.Sides));
        }

        ForBlocks(shard, block => ScreenAll(read(block)), Write, progress, work);
    }
}
