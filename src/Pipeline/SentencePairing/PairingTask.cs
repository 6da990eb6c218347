using MtPrep.Alignment.Sentences;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>
/// Pairs a <see cref="StoredGroup"/>. The result is a <see cref="TextFile"/> of its sure pairs, with their digest, the tally and
/// any <see cref="Remarks"/>.
/// </summary>
internal sealed record PairingTask(ShardFiles Groups, KnownTranslation[] Known, double Threshold)
    : ShardTask(ShardLayout.OneEach(Groups.Paths.Count))
{
    public const int DigestLabel = StoredText.FirstFreeLabel;
    public const int TallyLabel = DigestLabel + 1;

    internal override string Name => "pairs";

    internal override string Unit => "groups";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        var remarks = new Remarks();
        DocumentPair[] group = StoredGroup.Read(Groups.Open(shard));
        PairedDocument[] documents = [.. PairedDocument.AllOf(group, Known, Threshold, work with { Monitor = remarks })];
        IEnumerable<TextPair> pairs = documents.SelectMany(document => document.SurePairs).Select(bead => bead.Pair);
        TextDigest digest = default;
        foreach (PackedText block in pairs.Chunk(Block.Size).Select(StoredText.Pack))
        {
            block.AddTo(result);
            digest = digest.Then(block.Digest);
        }

        result.Add<TextDigest>(DigestLabel, [digest]);
        result.Add<BeadTally>(TallyLabel, [.. documents.Select(BeadTally.Of)]);
        remarks.AddTo(result);
        progress.Advance(1);
    }
}
