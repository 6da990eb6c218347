using System.IO.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;

namespace MtPrep.Pipeline;

/// <summary>
/// Reads a corpus into shards of text. This is the one step that no cluster shares, since a compressed file or a pipe can only be
/// read from its start.
/// </summary>
internal sealed class CorpusSplitter(ShardFolder folder, int shardPairs) : IDisposable
{
    private readonly XxHash128 _hash = new();
    private readonly List<string> _paths = [];
    private SectionWriter? _shard;
    private long _pairs;

    private string Unnamed => folder.PathOf("text", "unnamed", 0);

    /// <summary>The key is a hash of the text alone, however it is cut and wherever it came from.</summary>
    public Keyed<CorpusText> Split(IRecordReader<TextPair> reader, bool tokenized, Work work)
    {
        ProgressCounter step = work.Begin("reading the corpus", "pairs");
        Stages.Run(
            reader.Batches(Block.Size, interactive: false),
            TextBlock.Pack,
            block =>
            {
                Add(block);
                step.Advance(block.Pairs);
            },
            work
        );
        EndShard();
        step.Finish();
        return new(
            new CorpusText(new ShardLayout(_pairs, shardPairs), tokenized, new ShardFiles(_paths)),
            Checkpoints.Key(Convert.ToHexString(_hash.GetCurrentHash()), tokenized)
        );
    }

    public void Dispose() => _shard?.Dispose();

    private void Add(PackedText block)
    {
        _shard ??= new SectionWriter(Unnamed);
        _shard.Add(TextBlock.TextLabel, block.Text);
        _shard.Add(TextBlock.LocationsLabel, block.Locations);
        _hash.Append(block.Text.Bytes.Span);
        if ((_pairs += block.Pairs) % shardPairs == 0)
        {
            EndShard();
        }
    }

    /// <summary>
    /// A shard is named after its content, so the tasks of a driver that was killed never read another corpus's text.
    /// </summary>
    private void EndShard()
    {
        using SectionWriter? shard = _shard;
        _shard = null;
        if (shard is not null)
        {
            _paths.Add(folder.PathOf("text", $"{shard.Commit():x16}", _paths.Count));
            File.Move(Unnamed, _paths[^1], overwrite: true);
        }
    }
}
