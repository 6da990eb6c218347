using System.IO.Hashing;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Stages;
using MtPrep.Text.Corpora;
using MtPrep.Text.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Corpus;

/// <summary>
/// Reads a corpus into shards of text. This is the one step that no cluster shares, since a compressed file or a pipe can only be
/// read from its start.
/// </summary>
internal sealed class TextSharder(Cache cache, int leastShardPairs) : IDisposable
{
    private readonly int _shardPairs = (leastShardPairs + Block.Size - 1) / Block.Size * Block.Size;
    private readonly string _unnamedShard = cache.ScratchPath("text");
    private readonly XxHash128 _hash = new();
    private readonly List<string> _paths = [];
    private SectionWriter? _shard;
    private long _pairs;

    /// <summary>The key is a hash of the text alone, however it is cut and wherever it came from.</summary>
    public Keyed<CorpusText> Read(IRecordReader<TextPair> reader, TokenRules tokens, Work work)
    {
        ProgressCounter progress = work.Begin("reading the corpus", "pairs");
        ChannelStages.Run(reader.Batches(Block.Size, interactive: false), TextBlock.Pack, block => Add(block, progress), work);
        EndShard();
        progress.Finish();
        var text = new CorpusText(new ShardLayout(_pairs, _shardPairs, Block.Size), tokens, new ShardFiles(_paths));
        return new(text, ContentKey.Of(ContentKey.From(_hash), tokens));
    }

    public void Dispose() => _shard?.Dispose();

    private void Add(PackedText block, ProgressCounter progress)
    {
        _shard ??= new SectionWriter(_unnamedShard);
        _shard.Add(TextBlock.TextLabel, block.Text);
        _shard.Add(TextBlock.LocationsLabel, block.Locations);
        _hash.Append(block.Text.Bytes.Span);
        _pairs += block.Pairs;
        progress.Advance(block.Pairs);
        if (_pairs % _shardPairs == 0)
        {
            EndShard();
        }
    }

    /// <summary>A shard is named after its content, so the tasks of a killed driver never read another corpus's text.</summary>
    private void EndShard()
    {
        using SectionWriter? shard = _shard;
        _shard = null;
        if (shard is not null)
        {
            ulong checksum = shard.Commit();
            string path = cache.ShardPath("text", ContentKey.Of(checksum), _paths.Count);
            File.Move(_unnamedShard, path, overwrite: true);
            _paths.Add(path);
        }
    }
}
