using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Stages;
using MtPrep.Execution.Tasks;

namespace MtPrep.Pipeline.Reading;

/// <summary>
/// Reads one share of a corpus into a <see cref="TextFile"/>, and adds its digest and <see cref="Remarks"/>. If the share is
/// faulty or out of this machine's sight, there is no digest.
/// </summary>
internal sealed record ReadTask(ReadingOptions Options, bool Tokenized, CorpusPart[][] Shares)
    : ShardTask(ShardLayout.OneEach(Shares.Length))
{
    public const int DigestLabel = StoredText.FirstFreeLabel;

    internal override string Name => "text";

    internal override string Unit => "shares";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        if (Shares[shard].SelectMany(part => part.Files).All(file => file.StillHolds))
        {
            TryRead(Shares[shard], result, work);
        }

        progress.Advance(1);
    }

    private void TryRead(CorpusPart[] share, SectionWriter result, Work work)
    {
        var remarks = new Remarks();
        TextDigest digest = default;
        void Write(PackedText block)
        {
            block.AddTo(result);
            digest = digest.Then(block.Digest);
        }

        try
        {
            IEnumerable<TextPair> pairs = share.SelectMany(part => part.Read(Options, remarks));
            pairs = Tokenized ? pairs.Select(new UnusualSpaces(remarks.WarnOnce).Check) : pairs;
            ChannelStages.Run(pairs.Chunk(Block.Size), StoredText.Pack, Write, work);
            remarks.AddTo(result);
            result.Add<TextDigest>(DigestLabel, [digest]);
        }
        catch (InputException error)
        {
            work.Monitor.Note($"This share is left to the driver: {error.Message}");
        }
    }
}
